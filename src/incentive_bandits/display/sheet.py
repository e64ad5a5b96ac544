"""The figure that we draw on, and its files. Import this only in order to draw: it is slow."""

import io
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import matplotlib.style
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from PIL import Image

from incentive_bandits.display.look import chosen

WIDTH = 7.0  # Inches: the full text width of a two-column journal.

_THEME: Any = {
    **sns.axes_style("ticks"),
    **sns.plotting_context("paper", font_scale=0.9),
    "font.family": "DejaVu Sans",  # Ships with matplotlib, so it is the same everywhere.
    "pdf.fonttype": 42,  # TrueType, which publishers ask for.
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

_UNRECORDED = ("CreationDate", "Creator", "Producer")  # The last two would name a version.
_SIZES = ["font.size", "legend.fontsize", "axes.titlesize"]
_SIZES += [f"{part}.labelsize" for part in ("axes", "xtick", "ytick")]


def theme(*changes: Any) -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _THEME, *changes, _users_theme()])


def _users_theme() -> Any:
    style, theme = chosen(), dict[str, Any]()
    if style.font_size:
        theme |= dict.fromkeys(_SIZES, style.font_size)
    if style.font:
        theme["font.family"] = [style.font, "DejaVu Sans"]  # For any letter that it lacks.
        theme |= {"mathtext.fontset": "custom", "mathtext.fallback": "stix"}
        theme["mathtext.rm"] = theme["mathtext.cal"] = str(FontProperties(family=[style.font]))
        theme["mathtext.it"] = str(FontProperties(family=[style.font], style="italic"))
    return theme


class Sheet(Figure):
    """A figure that shows itself in a notebook without pyplot."""

    def __init__(self, height: float, width: float | None = None) -> None:
        super().__init__(figsize=(width or chosen().width or WIDTH, height), layout="constrained")

    def _repr_png_(self) -> bytes:
        with laid_out(self, dpi=120):
            return png(self)


@contextmanager
def laid_out(figure: Figure, dpi: int) -> Iterator[None]:
    """Lay the figure out once. Otherwise matplotlib rehearses the drawing for every file."""
    engine, own_dpi = figure.get_layout_engine(), figure.dpi
    with theme():
        try:
            figure.set_dpi(dpi)
            if engine:
                engine.execute(figure)
            figure.set_layout_engine(None)
            yield
        finally:
            figure.set_layout_engine(engine)
            figure.set_dpi(own_dpi)


def pdf(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="pdf", dpi=250, metadata=dict.fromkeys(_UNRECORDED))
    return file.getvalue()


def png(figure: Figure) -> bytes:
    """A palette of 256 colours makes the file a third of the size, and looks the same."""
    pixels, file = io.BytesIO(), io.BytesIO()
    figure.savefig(pixels, format="rgba", dpi=figure.dpi)
    size = figure.canvas.get_width_height(physical=True)
    image = Image.frombytes("RGBA", size, pixels.getvalue()).convert("RGB")
    small = image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    small.save(file, format="png", dpi=(figure.dpi, figure.dpi))
    return file.getvalue()
