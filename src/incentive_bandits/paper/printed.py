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
from incentive_bandits.display.formats import Cell, latex_figure
from incentive_bandits.display.look import COLUMN, TEXT, chosen
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.aggregate import METRICS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from incentive_bandits.paper.setup import Setup

FORMULA = 1.125  # A formula is so much larger than the text, so that its subscripts can be read.
DPI = 200  # The PNG is then about as wide as a page of text on a screen.

_SIZES = ["font.size", "legend.fontsize", "axes.titlesize"]
_SIZES += [f"{part}.labelsize" for part in ("axes", "xtick", "ytick")]
_THEME = dict.fromkeys(_SIZES, TEXT) | {
    # STIX is like the paper's Times. It ships with matplotlib, so it is the same everywhere.
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "axes.titlepad": 3,
    "axes.labelpad": 2,
    "axes.linewidth": 0.5,
    "lines.linewidth": 1.0,
    "figure.constrained_layout.h_pad": 0.02,
    "figure.constrained_layout.w_pad": 0.02,
    "figure.constrained_layout.wspace": 0.04,
    "legend.borderpad": 0.1,
    "legend.borderaxespad": 0.2,
    "legend.columnspacing": 1.2,
    "legend.handlelength": 2.2,
    "legend.handletextpad": 0.5,
    "legend.labelspacing": 0.3,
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


def width() -> float:
    """In inches."""
    return chosen().width or COLUMN


def text_size() -> float:
    """In points."""
    return chosen().font_size or TEXT


def wrapped(text: str, share: float) -> str:
    """In lines that fit this share of the figure's width, even in a wide font."""
    return textwrap.fill(text, int(share * width() * 72 / (0.6 * text_size())))


def files(figure: Figure, name: str, *caption: Cell) -> dict[str, bytes]:
    """The pictures, and the LaTeX that sets the PDF with its caption."""
    return style.render(_legible(figure), DPI) | {"tex": latex_figure(name, caption).encode()}


def png(figure: Figure) -> bytes:
    return style.png(_legible(figure), DPI)


def _legible(figure: Figure) -> Figure:
    """A further policy's name may be in a script that the font lacks."""
    make_legible(figure)
    return figure


def diagram(share: float, height: float) -> tuple[Figure, Axes, float]:
    """A blank figure that takes this share of the width, and the size of its text.

    Its coordinates and height are points in the paper's column. In another style, the drawing
    and its text grow together, as far as the width allows.
    """
    scale = min(width() / COLUMN, text_size() / TEXT)
    figure = style.Sheet(scale * height / 72, share * width())
    figure.set_layout_engine(None)
    used = scale * COLUMN / width()
    axes = figure.add_axes(((1 - used) / 2, 0, used, 1))
    axes.set(xlim=(0, share * COLUMN * 72), ylim=(0, height))
    axes.set_axis_off()
    return figure, axes, scale * TEXT


def panels(
    rows: int, plot: float, lines: int, looks: Sequence[Look], columns: int, **sharing: Any
) -> tuple[Figure, Any]:
    """Rows of two panels against time, over a legend with at most so many columns.

    A panel is `plot` times as high as the figure is wide. All titles together take so many `lines`.
    """
    keys = [style.key(wrapped(look["label"], 0.85), look["color"], **_line(look)) for look in looks]
    legend = sum(str(key.get_label()).count("\n") + 1 for key in keys)
    text = (lines + 2.3 + -(-legend // columns)) * 1.3 * text_size() / 72
    figure = style.Sheet(rows * plot * width() + text, width())
    grid = figure.subplots(rows, 2, squeeze=False, sharex=True, **sharing)
    for axes in grid.flat:
        axes.tick_params(labelsize=text_size(), length=2, width=0.5, pad=1.5)
        axes.locator_params("x", nbins=2)
        axes.locator_params("y", nbins=4, steps=[1, 2, 5, 10])
    for axes in grid[-1]:
        axes.set_xlabel("Step")
    style.legend(figure, keys, columns)
    return figure, grid


def _our_looks(curves: pd.DataFrame, dashes: dict[str, Any], setup: Setup) -> Looks:
    """The paper's policies differ by these dashes, and any further ones by their marks."""
    further = [name for name in curves["policy"].unique() if name not in dashes]
    looks: Looks = {
        name: {"color": style.COLOURS[name], "linestyle": dash} for name, dash in dashes.items()
    }
    for name, colour, mark in zip(further, cycle(_FURTHER_COLOURS), cycle(_FURTHER_MARKS)):
        looks[name] = {"color": colour, "linewidth": 0.6}
        looks[name] |= {"marker": mark, "markersize": 3.2, "markevery": (0.08, 0.16)}
    return {
        name: look | {"label": setup.name(name), "color": style.colour_of(name, look["color"])}
        for name, look in looks.items()
    }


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
    setup: Setup,
    dashes: dict[str, Any],
    rows: Sequence[Sequence[str]],
    dots: pd.DataFrame | None,
    more_keys: Sequence[Look] = (),
    titles: Sequence[str] = (),
) -> Figure:
    """Regret on the left and compensation on the right, with any of the thesis's dots.

    `rows` names the paper's policies in each row of panels. A further policy is in every row.
    `titles` has one for each row, or none. They may hold mathematics.
    """
    last, ours = curves["t"].max(), _our_looks(curves, dashes, setup)
    theirs = {} if dots is None else _thesis_looks(ours, dots)
    keys = [*ours.values(), *more_keys, *theirs.values()]
    columns, plot = 2 if theirs else min(len(keys), 4), 0.17 + 0.2 / len(rows)
    lines = sum(text.count("\n") + 1 for text in titles)
    figure, grid = panels(len(rows), plot, lines, keys, columns, sharey="col")
    regret = "regret" if theirs else setup.regret  # The thesis's may be another measure.
    names = {"regret": title(regret), "compensation": title("compensation")}
    for row, named in zip(grid, rows, strict=True):
        for axes, metric in zip(row, METRICS, strict=True):
            for policy in (name for name in ours if name in named or name not in dashes):
                look = ours[policy]
                style.band(axes, _own(curves, policy, metric), look["color"], **_line(look))
                if dots is not None and policy in theirs:
                    own = _own(dots[dots["t"] <= last], policy, metric)
                    axes.plot(own["t"], own["thesis"], zorder=3, **theirs[policy])
            axes.set(ylabel=names[metric], xlim=(0, last))
    for row, text in zip(grid, titles, strict=False):
        for axes in row:
            axes.set_title(text, loc="left", fontsize=FORMULA * text_size())
    return figure


def about_totals(setup: Setup) -> str:
    """A caption's sentence on what `totals` draws."""
    return (
        f"The curves are running totals of {noun(setup.regret)} (left) and compensation (right), "
        f"averaged over {setup.repetitions:,} repetitions, with 95% bands."
    )


def _own(curves: pd.DataFrame, policy: str, metric: str) -> pd.DataFrame:
    return curves[(curves["policy"] == policy) & (curves["metric"] == metric)]


def _line(look: Look) -> Look:
    return {key: value for key, value in look.items() if key not in ("label", "color")}
