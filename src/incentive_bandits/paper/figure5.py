"""Figure 5: regret and compensation over time, under continuous change."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.names import capital, in_full, listed
from incentive_bandits.paper import aggregate, printed, showing, thesis
from incentive_bandits.paper.setup import Setup, equations

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs

TITLE = "Regret and compensation over time, under continuous change"
REFERENCE = "reference"
"""In the CSV, the rows with the order of Theorem 5. The paper does not draw it, nor do we."""

_DASHES = {"ucb1": "--", "epsilon_greedy": "-", "thompson": "-."}


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.continuous
    return design.runs(family, family.at())


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    curves = aggregate.running_totals(runs)
    steps = curves["t"].unique()
    order = {"t": steps, "mean": steps ** (2 / 3) * np.log(steps) ** (1 / 3), "se": 0.0}
    lines = [pd.DataFrame({"policy": REFERENCE, "metric": m, **order}) for m in aggregate.METRICS]
    return {"csv": csv_bytes(pd.concat([curves, *lines]))}


def render(data: Path, setup: Setup) -> dict[str, bytes]:
    curves = read_named(data)
    curves = curves[curves["policy"] != REFERENCE]
    words = (
        f"{capital(message(curves, setup.labels))}. {printed.about_totals(setup)} The arms' means "
        "change throughout the run, and those three policies restart at fixed intervals. Here "
    )
    made = printed.files(_draw(curves, setup), "figure5", words, equations(setup.constants), ".")
    if setup.graded:
        made["figure5_thesis.png"] = printed.png(_draw(curves, setup, thesis.drawn(5)))
    return made


@printed.theme()
def _draw(curves: pd.DataFrame, setup: Setup, dots: pd.DataFrame | None = None) -> Figure:
    return printed.totals(curves, setup, _DASHES, [list(_DASHES)], dots)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, agrees = [], {}
    for setup, curves in showing.by_protocol(files, config, "figure5"):
        caption = f"{capital(message(curves, setup.labels))}."
        versions.append(showing.version(files, "figure5", setup.protocol, caption))
        if setup.graded:
            points = thesis.compare(curves.assign(protocol=setup.protocol), 5, setup.repetitions)
            agrees[setup.protocol] = thesis.matches(points)
    verdict = showing.matching(agrees, "curves in the thesis")
    return showing.Item("figure5", TITLE, verdict, versions)


def message(curves: pd.DataFrame, labels: Mapping[str, str] | None = None) -> str:
    ends = aggregate.final_means(curves).loc[list(_DASHES)]
    names = {policy: (labels or {}).get(policy, in_full(policy)) for policy in _DASHES}
    loser, payer = (names[str(ends[metric].idxmax())] for metric in aggregate.METRICS)
    who = "also" if payer == loser else payer
    pays = f", and {who} pays the most" if ends["compensation"].any() else ""
    return f"of {listed(names.values())}, {loser} loses the most reward{pays}"
