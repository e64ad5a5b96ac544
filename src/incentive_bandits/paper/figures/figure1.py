"""Figure 1: the loop between the principal, the agent and the arms."""

from matplotlib.patches import FancyBboxPatch

from incentive_bandits.display import labels, style

_BOXES = {
    1.1: ("Platform", "(the principal)\nruns a bandit policy\non the reports"),
    7.0: ("User", "(the agent) would\npull the arm with the\nbest observed mean"),
    12.9: ("Arms", "true means $\\mu_t(a)$\nchange over time"),
}
_ARROWS = [  # From x, to x, label, and whether it is the figure's point.
    (2.45, 5.65, "1. A payment $\\chi_t$\nfor pulling arm $a_t$", True),
    (8.35, 11.55, "2. Pull of arm $a_t$", False),
    (11.55, 8.35, "3. True reward $X_t(a_t)$", False),
    (5.65, 2.45, "4. An inflated report\n$r_t = X_t(a_t) + f(\\chi_t)$", True),
]


@style.theme()
def draw() -> dict[str, bytes]:
    figure = style.Sheet(2.1)
    axes = figure.subplots()
    axes.set(xlim=(-0.3, 14.3), ylim=(-1.6, 1.6))
    axes.set_axis_off()
    for x, (name, role) in _BOXES.items():
        shape = "round,pad=0,rounding_size=0.15"
        axes.add_patch(FancyBboxPatch((x - 1.3, -1), 2.6, 2, shape, fc="#eef3f7", ec=style.INK))
        axes.text(x, 0.6, name, ha="center", va="center", fontsize=10, weight="bold")
        axes.text(x, -0.28, role, ha="center", va="center", fontsize=7.2)
    for start, end, label, stressed in _ARROWS:
        colour = style.ALERT if stressed else style.INK
        y = 0.4 if end > start else -0.4
        arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.1}
        axes.annotate("", (end, y), (start, y), arrowprops=arrow)
        side = "bottom" if y > 0 else "top"
        axes.text(
            (start + end) / 2, 1.45 * y, label, ha="center", va=side, fontsize=8, color=colour
        )
    labels.headline(
        figure,
        "Figure 1: a payment steers the user, and inflates what the user reports",
    )
    return style.render(figure)
