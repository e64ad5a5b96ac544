"""Figure 6: the horizon, cut at the breakpoints into intervals."""

from typing import Any

from incentive_bandits.display import style
from incentive_bandits.display.formats import Math
from incentive_bandits.paper import printed, showing
from incentive_bandits.paper.outputs import Outputs

TITLE = "The intervals between breakpoints"
VERDICT = "We drew this diagram from the paper's proof of Theorem 3."
CAPTION = (
    "Breakpoints cut the run into intervals with steady means. ",
    Math("V", "$V$"),
    " is the set of those intervals, and ",
    Math("S", "$S$"),
    " is the set of their sizes.",
)

_CUTS = {"0": 5, "1": 43, "2": 81, "b-1": 99, "b": 147}  # Each t's subscript, and where it stands.
_INTERVALS = [("0", "1"), ("1", "2"), ("b-1", "b")]
_END = 163
_ARROW = {"color": style.INK, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}


@printed.theme()
def render() -> dict[str, bytes]:
    figure, axes, size = printed.diagram(share=0.7, height=80)
    formula: dict[str, Any] = {"ha": "center", "fontsize": printed.FORMULA * size}
    for y, name, meaning in [
        (71, "$V$", "the intervals between breakpoints"),
        (3, "$S$", "their sizes"),
    ]:
        axes.text(8, y, f"{name}:", **formula)
        axes.text(16, y, meaning, fontsize=size)
    axes.annotate("", (_END + 7, 50), (_CUTS["0"], 50), arrowprops=_ARROW | {"arrowstyle": "-|>"})
    for x, name in [*((x, f"$t_{{{b}}}$") for b, x in _CUTS.items()), (_END, "$T$")]:
        axes.plot([x, x], [47, 65], color=style.INK, linewidth=0.6)
        axes.text(x, 38, name, **formula)
    for first, last in _INTERVALS:
        start, end = _CUTS[first], _CUTS[last]
        axes.fill_between([start, end], 50, 65, color="#dde7ef", linewidth=0, zorder=0)
        axes.text((start + end) / 2, 55, f"$(t_{{{first}}}, t_{{{last}}})$", **formula)
        axes.annotate("", (start, 30), (end, 30), arrowprops=_ARROW | {"arrowstyle": "<->"})
        axes.text((start + end) / 2, 18, f"$t_{{{last}}} - t_{{{first}}}$", **formula)
    for start, end in [(_CUTS["2"], _CUTS["b-1"]), (_CUTS["b"], _END)]:
        axes.text((start + end) / 2, 55, r"$\cdots$", **formula)
    return printed.files(figure, "figure6", *CAPTION)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    return showing.Item("figure6", TITLE, VERDICT, [showing.version(files, "figure6")])
