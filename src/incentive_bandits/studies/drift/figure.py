"""Pseudo-regret and compensation as the drift grows, beside greedy agents."""

from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.theorems import SCHEMES

_COLUMNS = [
    ("linear", "pseudo_regret", "Pseudo-regret, linear drift"),
    ("saturating", "pseudo_regret", "Pseudo-regret, capped drift"),
    ("linear", "compensation", "Compensation, linear drift"),
]
_GREEDY: dict[str, tuple[str, dict[str, Any]]] = {
    "greedy_window": (style.INK, {"linestyle": "-", "marker": "x", "markeredgewidth": 1}),
    "greedy_first_pulls": (style.INK, {"linestyle": "-", "marker": "+", "markeredgewidth": 1}),
    "greedy_restarted": (style.GREY, {"linestyle": "--"}),
    "greedy_window_unpaid": (style.GREY, {"linestyle": "-."}),
    "greedy": (style.GREY, {"linestyle": ":"}),
}


def _look(policy: str) -> tuple[str, dict[str, Any]]:
    if policy in _GREEDY:
        return _GREEDY[policy]
    return style.COLOURS[policy], {"marker": style.MARKERS[policy], "ms": 3}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    totals = pd.read_csv(data)
    rows = list(totals.groupby(["protocol", "environment"], sort=False))
    figure = style.Sheet(1.1 + 1.75 * len(rows))
    panels = figure.subplots(len(rows), len(_COLUMNS), sharex=True)
    for row, ((protocol, environment), group) in zip(panels, rows, strict=True):
        for axes, (drift, metric, _) in zip(row, _COLUMNS, strict=True):
            shown = group[(group["drift"] == drift) & (group["metric"] == metric)]
            for policy, series in shown.groupby("policy"):
                colour, look = _look(str(policy))
                style.band(axes, series, colour, x="slope", **look)
        row[1].sharey(row[0])
        row[0].set(ylabel=f"{title(protocol)},\n{noun(environment)}", yscale="log")
        style.plain_log_ticks(row[0].yaxis)
    for top, bottom, (_, _, heading) in zip(panels[0], panels[-1], _COLUMNS, strict=True):
        top.set_title(heading)
        bottom.set_xlabel("Drift slope")
    present = [policy for policy in [*SCHEMES, *_GREEDY] if policy in set(totals["policy"])]
    keys = [style.key(title(policy), _look(policy)[0], **_look(policy)[1]) for policy in present]
    style.legend(figure, [*keys, style.band_key()], columns=4)
    return style.render(figure)
