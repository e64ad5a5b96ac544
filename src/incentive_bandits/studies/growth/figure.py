"""Measured exponents beside the claimed ones."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital
from incentive_bandits.paper import claimed
from incentive_bandits.paper.theorems import BOUNDS
from incentive_bandits.studies.growth.message import against_claims, in_horizon


def draw(data: Path) -> dict[str, bytes]:
    return _draw(in_horizon(pd.read_csv(data)), "the horizon")


def draw_change(data: Path) -> dict[str, bytes]:
    return _draw(pd.read_csv(data).query("variable != 'horizon'"), "the amount of change")


@style.theme()
def _draw(fits: pd.DataFrame, variable: str) -> dict[str, bytes]:
    rows = sorted(fits.to_dict("records"), key=lambda f: BOUNDS[f["policy"], f["metric"]].theorem)
    names = [f"{capital(claimed.total_of(fit))} ({claimed.theorem_of(fit)})" for fit in rows]
    figure = style.Sheet(4.5)
    axes = figure.subplots()
    style.legend(figure, claimed.chart(axes, pd.DataFrame(rows).assign(name=names)))
    axes.set_xlabel("Growth exponent (0.5 is a square root, 1 is proportional)")
    message = f"As {variable} grows, {against_claims(fits).replace('All ', 'all ', 1)}"
    labels.headline(figure, message, "Measured on the paper's own problems, not in the worst case.")
    return style.render(figure)
