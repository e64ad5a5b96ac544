"""Figure 6: the horizon, cut at the breakpoints into intervals."""

from itertools import pairwise

from incentive_bandits.display import labels, style

_CUTS = {
    0.0: "$t_0 = 0$",
    2.0: "$t_1$",
    4.8: "$t_2$",
    6.6: "$t_{b-1}$",
    9.6: "$t_b$",
    11.4: "$t_{\\beta_T}$",
    13.0: "$T$",
}
_MEANS = [3.3, 2.3, 3.0, 2.2, 3.3, 2.6]  # Heights on the page, for illustration.
_INTERVALS = [
    ("$v_1$", "$s_{v_1}$"),
    ("$v_2$", "$s_{v_2}$"),
    None,
    ("$v = (t_{b-1}, t_b)$", "$s_v = t_b - t_{b-1}$"),
    None,
    ("", ""),
]


@style.theme()
def draw() -> dict[str, bytes]:
    figure = style.Sheet(2.6)
    axes = figure.subplots()
    axes.set(xlim=(-0.7, 14.7), ylim=(-0.9, 4.2))
    axes.set_axis_off()
    axes.annotate("", (13.8, 0), (0, 0), arrowprops={"arrowstyle": "-|>", "color": style.INK})
    axes.text(13.9, 0, "Step", va="center")
    for x, label in _CUTS.items():
        axes.plot([x, x], [-0.15, 0.7], color=style.INK, linewidth=1)
        axes.text(x, -0.3, label, ha="center", va="top", fontsize=10)
    for (start, end), texts in zip(pairwise(_CUTS), _INTERVALS, strict=True):
        middle = (start + end) / 2
        name, size = texts or ("$\\cdots$", "")
        axes.text(middle, 0.35, name, ha="center", va="center", fontsize=10)
        if size:
            axes.fill_between([start, end], 0, 0.7, color="#eef3f7", zorder=0)
            span = {"arrowstyle": "<->", "color": style.GREY, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (start, 0.95), (end, 0.95), arrowprops=span)
            axes.text(middle, 1.1, size, ha="center", va="bottom", fontsize=10)
    axes.stairs(_MEANS, list(_CUTS), baseline=None, color=style.ACCENT, linewidth=2)
    axes.text(13.15, _MEANS[-1], "An arm's\nmean", va="center", color=style.ACCENT)
    pointer = {"arrowstyle": "->", "color": style.INK}
    axes.annotate("A breakpoint", (2.0, 2.9), (2.7, 3.7), arrowprops=pointer)
    for x in list(_CUTS)[1:-1]:
        axes.plot([x, x], [0.7, min(_MEANS)], ":", color=style.GREY, linewidth=0.8)
    labels.headline(figure, "Figure 6: breakpoints cut the run into intervals with steady means")
    return style.render(figure)
