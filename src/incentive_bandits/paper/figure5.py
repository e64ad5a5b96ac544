"""Figure 5: regret and compensation over time, under continuous change."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.names import capital, in_full, noun
from incentive_bandits.paper import aggregate, printed, showing, thesis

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


def render(data: Path) -> dict[str, bytes]:
    curves = read_named(data)
    curves = curves[curves["policy"] != REFERENCE]
    beside = printed.png(_draw(curves, thesis.drawn(5)))
    return printed.files(_draw(curves)) | {"figure5_thesis.png": beside}


@printed.theme()
def _draw(curves: pd.DataFrame, dots: pd.DataFrame | None = None) -> Figure:
    return printed.totals(curves, _DASHES, [list(_DASHES)], dots)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, agrees = [], {}
    for protocol, curves in showing.data_by_protocol(files, config, "{}/figure5.csv").items():
        regret = noun(config["protocols"][protocol]["continuous"]["regret"])
        caption = (
            f"{capital(message(curves))}. The curves are running totals of {regret} and "
            "compensation, with 95% bands. They rise steadily within one run, because every "
            f"restart costs about the same. {thesis.DOTS}"
        )
        versions.append(showing.version(files, "figure5", protocol, caption))
        points = thesis.compare(curves.assign(protocol=protocol), 5, config["repetitions"])
        agrees[protocol] = thesis.matches(points)
    verdict = showing.matching(agrees, "curves in the first author's thesis")
    return showing.Item("figure5", TITLE, verdict, versions)


def message(curves: pd.DataFrame) -> str:
    ends = aggregate.final_means(curves).loc[list(_DASHES)]
    loser, payer = (in_full(ends[metric].idxmax()) for metric in aggregate.METRICS)
    who = "also" if payer == loser else payer
    return f"of the paper's policies, {loser} loses the most reward, and {who} pays the most"
