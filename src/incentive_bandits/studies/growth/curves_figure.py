"""The totals behind the growth exponents, on log-log axes."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.paper.theorems import BOUNDS

_VARIABLES = {
    "horizon": "Horizon $T$",
    "breakpoints": r"Breakpoints $\beta_T$",
    "budget": "Budget $V_T$",
}
_METRICS = {"regret": "Pseudo-regret", "compensation": "Compensation"}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    points = pd.read_csv(data)
    rows = [(p, m) for p in points["protocol"].unique() for m in _METRICS]
    figure = style.Sheet(0.7 + 1.85 * len(rows))
    panels = figure.subplots(len(rows), len(_VARIABLES), sharex="col")
    for row, (protocol, metric) in zip(panels, rows, strict=True):
        shown = points[(points["protocol"] == protocol) & (points["metric"] == metric)]
        for axes, (variable, label) in zip(row, _VARIABLES.items(), strict=True):
            series = shown[shown["variable"] == variable]
            for policy, curve in series.groupby("policy"):
                name = str(policy)
                style.band(axes, curve, style.COLOURS[name], x="value", marker=style.MARKERS[name])
                claimed = BOUNDS[name, metric].through(variable, curve["value"], curve["mean"])
                axes.plot(curve["value"], claimed, ":", color=style.COLOURS[name], linewidth=0.9)
            axes.set(xscale="log", yscale="log", xlabel=label, ylabel="")
            style.plain_log_ticks(axes.yaxis)
            if variable != "horizon":
                style.plain_log_ticks(axes.xaxis, list(series["value"].unique()))
        row[0].set_ylabel(f"{title(protocol)}\n{_METRICS[metric]}")
    keys = [style.policy_key(policy) for policy in points["policy"].unique()]
    style.legend(
        figure, [*keys, style.key("Claimed order", style.GREY, ls=":"), style.band_key()], 4
    )
    return style.render(figure)
