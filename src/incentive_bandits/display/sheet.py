"""The figure that we draw on, and its files. Import this only in order to draw: it is slow."""

import io
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import matplotlib.style
import seaborn as sns
from matplotlib.figure import Figure
from PIL import Image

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


def theme(*changes: Any) -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _THEME, *changes])


class Sheet(Figure):
    """A figure that shows itself in a notebook without pyplot."""

    def __init__(self, height: float, width: float = WIDTH) -> None:
        super().__init__(figsize=(width, height), layout="constrained")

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
    figure.savefig(file, format="pdf", dpi=250, metadata={"CreationDate": None})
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
