"""The look that all figures share, and files whose bytes depend on the data alone."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import matplotlib.style
import pandas as pd
import seaborn as sns
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, LogLocator, NullLocator, StrMethodFormatter
from PIL import Image

from incentive_bandits.display.names import noun
from incentive_bandits.model.outcome import Z95

WIDTH = 7.0  # Inches: the full text width of a two-column journal.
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

_THEME: Any = {
    **sns.axes_style("ticks"),
    **sns.plotting_context("paper", font_scale=0.9),
    "font.family": "DejaVu Sans",  # Ships with matplotlib, so it is the same everywhere.
    "pdf.fonttype": 42,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "axes.grid": True,
    "grid.color": "#ececec",
    "grid.linewidth": 0.6,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "path.simplify_threshold": 0.3,
}


@contextmanager
def theme() -> Iterator[None]:
    """Our style, whatever the user's matplotlibrc says."""
    with mpl.style.context(["default", _THEME]):
        yield


class Sheet(Figure):
    """A figure that shows itself in a notebook without pyplot."""

    def __init__(self, height: float, width: float = WIDTH) -> None:
        super().__init__(figsize=(width, height), layout="constrained")

    def _repr_png_(self) -> bytes:
        return png(self, dpi=120)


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
    return Line2D([], [], color=colour, label=label, **style)


def agreement(axes: Axes, values: pd.DataFrame, x: str, y: str) -> None:
    """A dot for each value that `agrees` with the paper, and a cross for each other."""
    for agrees, (_, colour, look) in _AGREEMENT.items():
        part = values[values["agrees"] == agrees]
        axes.plot(part[x], part[y], color=colour, **look)


def agreement_keys() -> list[Line2D]:
    return [key(label, colour, **look) for label, colour, look in _AGREEMENT.values()]


def metric_headings(regret: str) -> dict[str, str]:
    """The paper's two metrics, with the heading of each one's panel."""
    return {"regret": f"Reward lost ({noun(regret)})", "compensation": "Total paid (compensation)"}


def plain_log_ticks(axis: Axis, ticks: Sequence[float] = ()) -> None:
    """Label a logarithmic axis with plain numbers: `ticks`, or else round ones."""
    low, high = axis.get_view_interval()
    rounded = LogLocator(
        subs=(1,) if high > 500 * low else (1, 2, 5) if high > 12 * low else (1, 1.5, 2, 3, 5, 7)
    )
    axis.set_major_locator(FixedLocator(ticks) if len(ticks) else rounded)
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_locator(NullLocator())


def step_ticks(axis: Axis) -> None:
    """Label a logarithmic axis of steps in full, as 10,000, with few enough labels to fit."""
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1,) if high > 50 * low else (1, 3)))
    axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axis.set_minor_locator(NullLocator())


def legend(figure: Figure, keys: Sequence[Artist], columns: int | None = None) -> None:
    """One legend under the panels, where it can cover nothing."""
    box = figure.legend(
        keys, [""] * len(keys), loc="outside lower center", ncols=columns or len(keys)
    )
    for text, handle in zip(box.get_texts(), keys, strict=True):
        text.set(text=handle.get_label(), parse_math=False)


def render(figure: Figure) -> dict[str, bytes]:
    """The figure as a PDF and a PNG."""
    picture, pdf = png(figure), io.BytesIO()
    figure.set_layout_engine("none")  # Keep the layout that the PNG was given.
    with theme():
        figure.savefig(pdf, format="pdf", dpi=250, metadata={"CreationDate": None})
    return {"pdf": pdf.getvalue(), "png": picture}


def png(figure: Figure, dpi: int = 150) -> bytes:
    """A palette of 256 colours makes the file a third of the size, and looks the same."""
    full, small = io.BytesIO(), io.BytesIO()
    with theme():
        figure.savefig(full, format="png", dpi=dpi, pil_kwargs={"compress_level": 0})
    image = Image.open(full).convert("RGB")
    palette = image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    palette.save(small, format="png", dpi=(dpi, dpi))
    return small.getvalue()
