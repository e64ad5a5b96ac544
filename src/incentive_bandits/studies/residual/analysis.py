"""The fit to Table 3 after each of three changes to how the table is read."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.published import CELL, published
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.residual.design import Residual
from incentive_bandits.studies.residual.fit import LAST_DIGIT, Comparison, chance_of_exceeding

METRICS = ("regret", "compensation")


def analyse(given: Given[Residual]) -> dict[str, pd.DataFrame]:
    table = published().query("table == 3")
    stated = int(table["paper_repetitions"].max())
    whole, early = _comparisons(given.runs, table)
    # A value that was cut off lies, on average, half of the last digit above what is printed.
    cut_off = replace(early, printed=early.printed + LAST_DIGIT / 2)
    fitted, low, high = cut_off.fitted_repetitions()
    rows = [
        _row("unchanged", whole, stated),
        _row("one_step_early", early, stated),
        _row("cut_off", cut_off, stated),
        # A spread that is fitted to the gaps makes χ² small by construction, so it gets no p.
        _row("fitted_repetitions", cut_off, fitted)
        | {"p": math.nan, "paper_repetitions_low": low, "paper_repetitions_high": high},
    ]
    frame = pd.DataFrame(rows)
    frame.insert(0, "protocol", given.settings.protocol)
    return {"residual": frame}


def _comparisons(runs: list[dict[str, Any]], table: pd.DataFrame) -> tuple[Comparison, Comparison]:
    """With our totals at the horizon T, and at T − 1. One step hardly changes their spread."""
    paper = table.set_index(CELL)["paper"].to_dict()
    ends, printed, spread = [], [], []
    for run in runs:
        outcome, recorded = load_outcome(run["path"]), (run["regret"], "compensation")
        ends.append([outcome.curve(metric)["mean"][-2:] for metric in recorded])
        printed.append([paper[3, run["setting"], run["policy"], metric] for metric in METRICS])
        spread.append(np.cov([outcome.total(metric) for metric in recorded]))
    early, whole = np.moveaxis(np.array(ends), -1, 0)
    comparison = Comparison(whole, np.array(printed), np.array(spread), outcome.totals.shape[1])
    return comparison, replace(comparison, ours=early)


def _row(step: str, comparison: Comparison, theirs: int) -> dict[str, Any]:
    chi_squared, values = comparison.chi_squared(theirs), comparison.printed.size
    row = {
        "step": step,
        "values": values,
        "chi_squared": chi_squared,
        "p": chance_of_exceeding(chi_squared, values),
    }
    for place, metric in enumerate(METRICS):
        mean, se = comparison.percent_high(place, theirs)
        row |= {f"{metric}_percent_high": mean, f"{metric}_percent_high_se": se}
    return row | {"repetitions": comparison.repetitions, "paper_repetitions": theirs}
