"""Regret and compensation as the drift grows, beside agents who are never paid."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import noun, title

_DASHES = {"linear": "-", "saturating": (0, (2, 1.2))}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    totals = pd.read_csv(data)
    rows = list(totals.groupby(["protocol", "environment"], sort=False))
    figure = style.Sheet(1.0 + 1.9 * len(rows))
    panels = figure.subplots(len(rows), 3)
    for row, ((protocol, environment), group) in zip(panels, rows, strict=True):
        for (policy, drift), series in group.groupby(["policy", "drift"]):
            _series(row[0], row[1], row[2], series, str(policy), str(drift))
        row[0].set(xlabel="Drift slope", ylabel="Pseudo-regret", yscale="log")
        row[1].set(xlabel="Drift slope", ylabel="Compensation")
        row[2].set(xlabel="Compensation", ylabel="Pseudo-regret", yscale="log")
        for axes in (row[0], row[2]):
            style.plain_log_ticks(axes.yaxis)
        row[0].set_title(f"{title(protocol)}, {noun(environment)}", loc="left")
    keys = [style.policy_key(policy) for policy in style.COLOURS if policy in set(totals["policy"])]
    keys += [style.key(f"{drift.title()} drift", style.GREY, ls=d) for drift, d in _DASHES.items()]
    keys.append(style.key("Slope 0", style.GREY, marker="o", mfc="white", linestyle=""))
    style.legend(figure, [*keys, style.band_key()], columns=4)
    return style.render(figure)


def _series(
    regrets: Axes, payments: Axes, both: Axes, series: pd.DataFrame, policy: str, drift: str
) -> None:
    colour, marker, dash = style.COLOURS[policy], style.MARKERS[policy], _DASHES[drift]
    regret, paid = (series[series["metric"] == m] for m in ("pseudo_regret", "compensation"))
    style.band(regrets, regret, colour, x="slope", linestyle=dash, marker=marker, ms=3)
    style.band(payments, paid, colour, x="slope", linestyle=dash, marker=marker, ms=3)
    both.plot(paid["mean"], regret["mean"], color=colour, linestyle=dash, marker=marker, ms=2.5)
    start = paid["mean"].iloc[0], regret["mean"].iloc[0]
    both.plot(*start, color=colour, marker=marker, mfc="white", ms=5, zorder=3)
