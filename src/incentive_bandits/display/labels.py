"""Words on a figure: its message at the top, and names next to the data.

Every text is set as it is given. A `$` in a user's name never starts mathematics.
"""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from incentive_bandits.display.style import GREY, INK, MUTED

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SIZE = 8.0  # Points, for a label next to the data.
_LINE_HEIGHT = 1.25


def headline(figure: Figure, message: str, detail: str = "") -> None:
    """Title the figure with its message in bold, and under that what is shown."""
    from matplotlib.text import Annotation

    inches = figure.get_figwidth()
    lines = _wrap(message, int(10.6 * inches))
    details = _wrap(detail, int(15.5 * inches))
    # The layout makes room for the title alone, so the detail is set over blank lines of it.
    title = figure.suptitle(
        "\n".join(lines + [" "] * len(details)),
        x=0.01,
        ha="left",
        fontsize=10.5,
        weight="bold",
        color=INK,
        parse_math=False,
    )
    look: dict[str, Any] = {"fontsize": SIZE, "color": MUTED, "linespacing": 1.4}
    figure.add_artist(
        Annotation(
            "\n".join(details), (0, 0), xycoords=title, va="bottom", parse_math=False, **look
        )
    )


def _wrap(text: str, width: int) -> list[str]:
    """As few lines as fit, made even so that no word is left alone on the last."""
    wrap = partial(textwrap.wrap, text, break_on_hyphens=False)
    fewest = len(wrap(width))
    narrower = (wrap(limit) for limit in range(width * 2 // 3, width + 1))
    return next(lines for lines in narrower if len(lines) == fewest)


class LineEnd(NamedTuple):
    name: str
    x: float
    y: float
    colour: str


def label_lines(axes: Axes, ends: Sequence[LineEnd]) -> None:
    """Name each line to the right of the axes, as near to its end as the other names allow."""
    from matplotlib.transforms import Affine2D

    ordered = sorted(ends, key=lambda end: end.y)
    lines = np.array([end.name.count("\n") + 1.1 for end in ordered])

    def place(index: int, renderer: Any) -> Affine2D:
        """The size of the axes is known only while they are drawn."""
        point = renderer.points_to_pixels(1)
        wanted = axes.transData.transform([(end.x, end.y) for end in ordered])[:, 1]
        heights = spread(wanted, lines * _LINE_HEIGHT * SIZE * point, axes.bbox.y0, axes.bbox.y1)
        return Affine2D().translate(axes.bbox.x1 + 8 * point, heights[index])

    for index, end in enumerate(ordered):
        leader = {"arrowstyle": "-", "color": end.colour, "linewidth": 0.4, "relpos": (0, 0.5)}
        axes.annotate(
            end.name,
            (end.x, end.y),
            (0, 0),
            textcoords=partial(place, index),
            va="center",
            color=end.colour,
            fontsize=SIZE,
            parse_math=False,
            annotation_clip=False,
            arrowprops=leader | {"patchA": None, "shrinkA": 1, "shrinkB": 3},
        )


def spread(wanted: Any, sizes: Any, low: float, high: float) -> Any:
    """Centres near the ascending `wanted`, at which things of these sizes do not overlap.

    They stay between `low` and `high` if they fit.
    """
    stacked = np.cumsum(sizes) - sizes / 2
    bases = wanted - stacked  # Nothing overlaps if these never fall.
    pushed_up, pushed_down = np.maximum.accumulate(bases), np.minimum.accumulate(bases[::-1])[::-1]
    return stacked + np.clip((pushed_up + pushed_down) / 2, low, max(low, high - sizes.sum()))


def named_rows(axes: Axes, names: Sequence[str]) -> None:
    """Give the axes a row for each name, from the top down. Row i lies at y = i."""
    axes.set_yticks(range(len(names)), names, parse_math=False, fontsize=SIZE)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def grouped_rows(axes: Axes, groups: Mapping[str, Sequence[str]]) -> list[int]:
    """`named_rows` under bold headings. Returns the y of each name, in order."""
    lines = [
        (text, place == 0)
        for heading, names in groups.items()
        for place, text in enumerate([heading, *names])
    ]
    named_rows(axes, [text for text, _ in lines])
    axes.grid(visible=False, axis="y")
    for row, (label, (_, heads)) in enumerate(zip(axes.get_yticklabels(), lines, strict=True)):
        label.set_fontweight("bold" if heads else "normal")
        if heads and row:
            axes.axhline(row - 0.4, color=GREY, linewidth=0.4)
    return [row for row, (_, heads) in enumerate(lines) if not heads]


def interval(
    axes: Axes, row: float, mean: float, ends: tuple[float, float], colour: str, **marker: Any
) -> None:
    """A dot in one of the `named_rows`, on a line that spans its interval."""
    axes.plot(ends, [row, row], color=colour, solid_capstyle="butt")
    look: dict[str, Any] = {"marker": "o", "markersize": 5} | marker
    axes.plot(mean, row, color=colour, **look)


def note(axes: Axes, text: str, at: tuple[float, float], side: str, colour: str = INK) -> None:
    """A few words beside a point of the data: to its `left` or `right`, `above` or `below`."""
    offset, across, up = {
        "left": ((-6, 0), "right", "center"),
        "right": ((6, 0), "left", "center"),
        "above": ((0, 5), "center", "bottom"),
        "below": ((0, -5), "center", "top"),
    }[side]
    look: dict[str, Any] = {"color": colour, "fontsize": SIZE, "parse_math": False}
    axes.annotate(text, at, offset, textcoords="offset points", ha=across, va=up, **look)


def row_notes(axes: Axes, notes: Mapping[int, str], heading: str) -> None:
    """A column of text to the right of the `named_rows`, under a heading. Notes are by row."""
    look: dict[str, Any] = {"textcoords": "offset points", "fontsize": SIZE, "parse_math": False}
    for row, text in notes.items():
        axes.annotate(text, (1, row), (8, 0), axes.get_yaxis_transform(), va="center", **look)
    axes.annotate(heading, (1, 1), (8, 2), "axes fraction", va="bottom", color=MUTED, **look)
