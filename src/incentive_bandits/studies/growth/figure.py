"""Measured exponents beside the claimed ones."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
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
    figure = style.Sheet(4.7)
    axes = figure.subplots()
    marks = [capital(settings_of(fit["protocol"])) for fit in rows]
    named = pd.DataFrame(rows).assign(name=names, mark=marks)
    style.legend(figure, claimed.chart(axes, named))
    excess = claimed.above(named).groupby("name")["excess"].max()
    notes = [f"+{excess[name]:.2f}" if name in excess else "" for name in dict.fromkeys(names)]
    labels.row_notes(axes, notes, "Above the\nclaim by")
    axes.set_xlabel("Growth exponent (0.5 is a square root, 1 is proportional)")
    found = against_claims(fits)
    message = f"As {variable} grows, {found[0].lower()}{found[1:]}"
    labels.headline(
        figure,
        message,
        "Measured on the paper's own problems. A red mark is faster than the theorem claims.",
    )
    return style.render(figure)
