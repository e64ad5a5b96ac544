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
    figure = style.Sheet(2.1)
    axes = figure.subplots()
    axes.set(xlim=(-0.7, 14.7), ylim=(-1.4, 2.1))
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
    axes.text(2.0, -0.95, "A breakpoint", ha="center", va="top", color=style.ACCENT)
    axes.text(8.1, 1.7, "A steady interval, and its length", ha="center", color=style.ACCENT)
    labels.headline(
        figure, "Figure 6: breakpoints cut the run into intervals in which nothing changes"
    )
    return style.render(figure)
