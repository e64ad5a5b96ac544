"""Figures at the size at which the paper prints them, and the curves that several of them share."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle
from typing import TYPE_CHECKING, Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.display.names import title
from incentive_bandits.paper.aggregate import METRICS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

COLUMN = 245 / 72.27  # Inches: the paper's column, of 245 TeX points.
TEXT = 7.0  # Points.
FORMULA = 9.0  # Points, so that subscripts have more than 6.
DPI = 200  # The PNG is then about as wide as a page of text on a screen.

_SIZES = ("font.size", "axes.titlesize", "axes.labelsize", "legend.fontsize")
_THEME = dict.fromkeys(_SIZES, TEXT) | {
    "axes.titlepad": 3,
    "axes.labelpad": 2,
    "axes.linewidth": 0.5,
    "lines.linewidth": 1.0,
    "mathtext.fontset": "stix",  # Like the paper's Times.
    "figure.constrained_layout.h_pad": 0.02,
    "figure.constrained_layout.w_pad": 0.02,
    "figure.constrained_layout.wspace": 0.04,
    "legend.borderpad": 0.1,
    "legend.borderaxespad": 0.2,
    "legend.columnspacing": 1.2,
    "legend.handlelength": 2.6,
    "legend.handletextpad": 0.5,
}
_FURTHER_COLOURS = ("#000000", "#7B3294", "#8C510A")
_FURTHER_MARKS = ("v", "D", "X", "*", "P")
_THESIS_MARKS = ("o", "s", "^")
_THESIS_DOTS = {
    "linestyle": "",
    "markersize": 2.2,
    "markerfacecolor": "white",
    "markeredgewidth": 0.5,
    "markevery": slice(None, None, -2),  # All of its points would hide our line.
}

Look = dict[str, Any]
"""A curve's label, and the properties of its line."""
Looks = dict[str, Look]


@contextmanager
def theme() -> Iterator[None]:
    with style.theme(_THEME):
        yield


def files(figure: Figure) -> dict[str, bytes]:
    return style.render(_legible(figure), DPI)


def png(figure: Figure) -> bytes:
    return style.png(_legible(figure), DPI)


def _legible(figure: Figure) -> Figure:
    """A further policy's name may be in a script that the font lacks."""
    make_legible(figure)
    return figure


def diagram(share: float, height: float) -> tuple[Figure, Axes]:
    """A blank figure that takes this share of the column. Its coordinates and height are points."""
    figure = style.Sheet(height / 72, share * COLUMN)
    figure.set_layout_engine(None)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, share * COLUMN * 72), ylim=(0, height))
    axes.set_axis_off()
    return figure, axes


def panels(
    rows: int, row_height: float, looks: Sequence[Look], **sharing: Any
) -> tuple[Figure, Any]:
    """Rows of two panels against time, over a legend. The height is in inches."""
    keys = [
        style.key(textwrap.fill(look["label"], 44), look["color"], **_line(look)) for look in looks
    ]
    widest = max(len(look["label"]) for look in looks)
    columns = min(len(keys), max(1, 62 // (widest + 8)))  # A key is as wide as eight letters.
    lines = sum(str(key.get_label()).count("\n") + 1 for key in keys)
    figure = style.Sheet(rows * row_height + 0.3 + 0.15 * -(-lines // columns), COLUMN)
    grid = figure.subplots(rows, 2, squeeze=False, sharex=True, **sharing)
    for axes in grid.flat:
        axes.tick_params(labelsize=TEXT, length=2, width=0.5, pad=1.5)
        axes.locator_params("x", nbins=2)
        axes.locator_params("y", nbins=4, steps=[1, 2, 5, 10])
    for axes in grid[-1]:
        axes.set_xlabel("Step")
    style.legend(figure, keys, columns)
    return figure, grid


def _our_looks(curves: pd.DataFrame, dashes: dict[str, Any]) -> Looks:
    """The paper's policies differ by these dashes, and any further ones by their marks."""
    further = [name for name in curves["policy"].unique() if name not in dashes]
    looks: Looks = {
        name: {"label": title(name), "color": style.COLOURS[name], "linestyle": dash}
        for name, dash in dashes.items()
    }
    for name, colour, mark in zip(further, cycle(_FURTHER_COLOURS), cycle(_FURTHER_MARKS)):
        looks[name] = {"label": name, "color": colour, "linewidth": 0.6}
        looks[name] |= {"marker": mark, "markersize": 3.2, "markevery": (0.08, 0.16)}
    return looks


def _thesis_looks(looks: Looks, dots: pd.DataFrame) -> Looks:
    """Open marks, in the colour of our curve of the same policy."""
    drawn = [name for name in looks if name in set(dots["policy"])]
    return {
        name: _THESIS_DOTS
        | {"label": f"{title(name)} (thesis)", "color": looks[name]["color"], "marker": mark}
        for name, mark in zip(drawn, _THESIS_MARKS, strict=False)
    }


def totals(
    curves: pd.DataFrame,
    dashes: dict[str, str],
    rows: Sequence[Sequence[str]],
    dots: pd.DataFrame | None,
) -> Figure:
    """Regret on the left and compensation on the right, with any of the thesis's dots.

    `rows` names the paper's policies in each row of panels. A further policy is in every row.
    """
    last, ours = curves["t"].max(), _our_looks(curves, dashes)
    theirs = {} if dots is None else _thesis_looks(ours, dots)
    keys = [*ours.values(), *theirs.values()]
    figure, grid = panels(len(rows), 0.85 + 0.6 / len(rows), keys, sharey="col")
    for row, named in zip(grid, rows, strict=True):
        for axes, metric in zip(row, METRICS, strict=True):
            for policy in (name for name in ours if name in named or name not in dashes):
                look = ours[policy]
                style.band(axes, _own(curves, policy, metric), look["color"], **_line(look))
                if dots is not None and policy in theirs:
                    own = _own(dots[dots["t"] <= last], policy, metric)
                    axes.plot(own["t"], own["thesis"], zorder=3, **theirs[policy])
            axes.set(ylabel=title(metric), xlim=(0, last))
    return figure


def _own(curves: pd.DataFrame, policy: str, metric: str) -> pd.DataFrame:
    return curves[(curves["policy"] == policy) & (curves["metric"] == metric)]


def _line(look: Look) -> Look:
    return {key: value for key, value in look.items() if key not in ("label", "color")}
