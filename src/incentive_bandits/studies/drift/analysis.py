"""Robustness to drift: all three totals at each slope."""

import pandas as pd

from incentive_bandits.model.outcome import TOTALS
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.drift.design import Drift


def analyse(given: Given[Drift]) -> dict[str, pd.DataFrame]:
    rows = []
    for run in given.runs:
        labels = {"protocol": run["protocol"], "environment": run["family"]}
        labels |= {key: run[key] for key in ("drift", "slope", "policy")}
        outcome = load_outcome(run["path"])
        rows += [labels | {"metric": metric, **outcome.final(metric)} for metric in TOTALS]
    return {"drift": pd.DataFrame(rows)}
