"""The look that all figures share, and files whose bytes depend on the data alone.

The workflow's plan imports this module, so matplotlib is loaded only when something is drawn.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from incentive_bandits.display.backend import load_matplotlib
from incentive_bandits.display.look import chosen
from incentive_bandits.model.outcome import Z95

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

    from incentive_bandits.display.sheet import Sheet as Sheet
else:

    def __getattr__(name):
        if name != "Sheet":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        load_matplotlib()
        from incentive_bandits.display.sheet import Sheet

        return Sheet


INK, MUTED, GREY, ALERT = "#222222", "#555555", "#808080", "#B2182B"
ACCENT, PALE = "#0072B2", "#b9c2ca"  # For the bar that matters, and for the others.

# Okabe and Ito's palette, which stays distinct under colour blindness.
COLOURS = {
    "ucb1": "#0072B2",
    "ducb": "#D55E00",
    "swucb": "#009E73",
    "epsilon_greedy": "#E69F00",
    "thompson": "#CC79A7",
    "greedy": "#000000",
    "greedy_restarted": "#56B4E9",
}
PALETTE = list(COLOURS.values())
MARKERS = dict(zip(COLOURS, "os^DvXP", strict=True))
_AGREEMENT: dict[bool, tuple[str, str, dict[str, Any]]] = {
    True: ("Matches the paper", ACCENT, {"marker": "o", "ms": 3.5, "mew": 0, "ls": ""}),
    False: ("Differs", ALERT, {"marker": "x", "ms": 3.5, "mew": 0.8, "ls": ""}),
}


def colour_of(policy: str, default: str) -> str:
    """The colour that the user's style gives the policy, if any."""
    return chosen().colours.get(policy, default)


@contextmanager
def theme(*changes: dict[str, Any]) -> Iterator[None]:
    """Our style, with any that the config has chosen, whatever the user's matplotlibrc says."""
    load_matplotlib()
    from incentive_bandits.display import sheet

    with sheet.theme(*changes):
        yield


def band(axes: Axes, curve: pd.DataFrame, colour: str, x: str = "t", **line: Any) -> None:
    """A mean with its pointwise 95% band."""
    margin = Z95 * curve["se"]
    axes.fill_between(
        curve[x],
        curve["mean"] - margin,
        curve["mean"] + margin,
        color=colour,
        alpha=0.25,
        linewidth=0,
        rasterized=len(curve) > 1000,  # As vectors, these would add a megabyte to the PDF.
    )
    line.setdefault("markeredgewidth", 0)
    axes.plot(curve[x].to_numpy(), curve["mean"].to_numpy(), color=colour, **line)


def key(label: str, colour: str, **style: Any) -> Line2D:
    from matplotlib.lines import Line2D

    return Line2D([], [], color=colour, label=label, **style)


def agreement(axes: Axes, values: pd.DataFrame, x: str, y: str) -> None:
    """A dot for each value that `agrees` with the paper, and a cross for each other."""
    for agrees, (_, colour, look) in _AGREEMENT.items():
        part = values[values["agrees"] == agrees]
        axes.plot(part[x], part[y], color=colour, **look)


def agreement_keys() -> list[Line2D]:
    return [key(label, colour, **look) for label, colour, look in _AGREEMENT.values()]


def plain_log_ticks(axis: Axis, ticks: Sequence[float] = ()) -> None:
    """Label a logarithmic axis with plain numbers: `ticks`, or else round ones."""
    from matplotlib.ticker import FixedLocator, LogLocator, NullLocator, StrMethodFormatter

    low, high = axis.get_view_interval()
    rounded = LogLocator(
        subs=(1,) if high > 500 * low else (1, 2, 5) if high > 12 * low else (1, 1.5, 2, 3, 5, 7)
    )
    axis.set_major_locator(FixedLocator(ticks) if len(ticks) else rounded)
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_locator(NullLocator())


def step_ticks(axis: Axis) -> None:
    """Label a logarithmic axis of steps in full, as 10,000, with few enough labels to fit."""
    from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter

    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1,) if high > 50 * low else (1, 3)))
    axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axis.set_minor_locator(NullLocator())


def legend(figure: Figure, keys: Sequence[Artist], columns: int | None = None) -> None:
    """One legend under the panels, where it can cover nothing.

    If so many columns are too wide, it takes fewer, and the figure grows by the further rows.
    """
    heights = []
    for count in range(columns or len(keys), 0, -1):
        box = figure.legend(keys, [""] * len(keys), loc="outside lower center", ncols=count)
        for text, handle in zip(box.get_texts(), keys, strict=True):
            text.set(text=handle.get_label(), parse_math=False)
        with warnings.catch_warnings(action="ignore"):  # Missing letters are dealt with later.
            size = box.get_window_extent()
        heights.append(size.height / figure.dpi)
        if count == 1 or size.width <= figure.bbox.width:
            break
        box.remove()
    figure.set_figheight(figure.get_figheight() + heights[-1] - heights[0])


def render(figure: Figure, dpi: int = 150) -> dict[str, bytes]:
    """The figure as a PDF and a PNG."""
    from incentive_bandits.display import sheet

    with sheet.laid_out(figure, dpi):
        return {"png": sheet.png(figure), "pdf": sheet.pdf(figure)}


def png(figure: Figure, dpi: int = 150) -> bytes:
    from incentive_bandits.display import sheet

    with sheet.laid_out(figure, dpi):
        return sheet.png(figure)
