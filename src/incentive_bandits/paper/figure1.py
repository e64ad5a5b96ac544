"""Figure 1: the loop between the principal, the agent and the arms."""

from typing import Any

from incentive_bandits.display import style
from incentive_bandits.paper import printed, showing
from incentive_bandits.paper.outputs import Outputs

TITLE = "Incentivized exploration"
VERDICT = "We drew this diagram from the paper's text."
CAPTION = (
    "A payment steers the agent, and inflates what the agent reports. The principal (a platform) "
    "recommends an arm, and pays the agent (a user) to pull it. The principal sees only the "
    "biased feedback, and never the true reward."
)

_BOXES = {  # By the height of their middles.
    140: ("Principal", "runs a bandit policy on the feedback"),
    77: ("Agent", "would pull the arm with the best mean so far"),
    14: ("Arms", "have true means that change over time"),
}
_ARROWS = [  # From one box to another, with words and a formula.
    (140, 77, "1. Arm and payment", r"$a_t,\ \chi_t$"),
    (77, 14, "2. Pull", "$a_t$"),
    (14, 77, "3. True reward", "$X_t(a_t)$"),
    (77, 140, "4. Biased feedback", r"$r_t = X_t(a_t) + f_t(\chi_t)$"),
]
_MIDDLE, _HALF_WIDTH, _HALF_HEIGHT = 110, 95, 13


@printed.theme()
def render() -> dict[str, bytes]:
    figure, axes, size = printed.diagram(share=0.9, height=154)
    for y, (name, role) in _BOXES.items():
        sides = [_MIDDLE - _HALF_WIDTH, _MIDDLE + _HALF_WIDTH]
        look: dict[str, Any] = {"facecolor": "#eef3f7", "edgecolor": style.INK, "linewidth": 0.6}
        axes.fill_between(sides, y - _HALF_HEIGHT, y + _HALF_HEIGHT, **look)
        axes.text(_MIDDLE, y + 2, name, ha="center", fontsize=1.125 * size, weight="bold")
        axes.text(_MIDDLE, y - 8, role, ha="center", fontsize=size)
    for start, end, words, formula in _ARROWS:
        way = 1 if end > start else -1
        x, y = _MIDDLE + 10 * way, (start + end) // 2
        tail, head = (x, start + way * _HALF_HEIGHT), (x, end - way * _HALF_HEIGHT)
        axes.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": style.INK})
        side = "left" if way > 0 else "right"
        axes.text(x + 6 * way, y + 3, words, ha=side, fontsize=size)
        axes.text(x + 6 * way, y - 9, formula, ha=side, fontsize=printed.FORMULA * size)
    return printed.files(figure, "figure1", CAPTION)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    return showing.Item("figure1", TITLE, VERDICT, [showing.version(files, "figure1")])
