"""Numbers that stand in for the words that the figures' font cannot draw, such as Japanese.

Only the font that ships with matplotlib is used, so that a figure is the same on every machine.
"""

from __future__ import annotations

import re
import warnings
from functools import cache
from typing import TYPE_CHECKING

from incentive_bandits.support.errors import InputWarning

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def make_legible(*figures: Figure) -> list[str]:
    """Put [1], [2], ... in place of such words. Any warning of what they mean is also returned."""
    from matplotlib.text import Text

    numbers: dict[str, int] = {}

    def stand_in(word: re.Match[str]) -> str:
        unwrapped = word[0].replace("\n", "")
        return f"[{numbers.setdefault(unwrapped, len(numbers) + 1)}]"

    def legible(text: str) -> str:
        missing = re.escape("".join(set(text) - _drawable()))
        return re.sub(f"[{missing}](\n?[{missing}])*", stand_in, text) if missing else text

    for figure in figures:
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            names = [label.get_text() for label in axis.get_ticklabels()]
            if (mended := list(map(legible, names))) != names:
                axis.set_ticklabels(mended)  # Or drawing would bring the old ones back.
        for text in figure.findobj(Text):
            text.set_text(legible(text.get_text()))
    key = ", ".join(f"[{number}] is {word}" for word, number in numbers.items())
    if not key:
        return []
    notice = f"the pictures' font cannot draw some names, so numbers stand in: {key}."
    warnings.warn(notice, InputWarning, stacklevel=3)
    return [notice]


@cache
def _drawable() -> frozenset[str]:
    from matplotlib.font_manager import FontProperties, findfont, get_font

    regular, bold = (
        get_font(findfont(FontProperties(family=["DejaVu Sans"], weight=weight))).get_charmap()
        for weight in ("normal", "bold")
    )
    return frozenset(map(chr, regular.keys() & bold.keys())) | {"\n"}
