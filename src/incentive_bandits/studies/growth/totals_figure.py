"""The totals behind the growth exponents, on log-log axes."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.paper.theorems import BOUNDS

_VARIABLES = {
    "horizon": "Horizon (steps)",
    "breakpoints": "Breakpoints",
    "budget": "Variation budget",
}
_METRICS = {"regret": "Pseudo-regret", "compensation": "Compensation"}


@style.theme()
def draw(points_file: Path, fits_file: Path) -> dict[str, bytes]:
    points, fits = pd.read_csv(points_file), pd.read_csv(fits_file)
    rows = [(p, m) for p in points["protocol"].unique() for m in _METRICS]
    figure = style.Sheet(1.2 + 1.6 * len(rows))
    panels = figure.subplots(len(rows), len(_VARIABLES))
    for row, (protocol, metric) in zip(panels, rows, strict=True):
        shown = points[(points["protocol"] == protocol) & (points["metric"] == metric)]
        for axes, (variable, label) in zip(row, _VARIABLES.items(), strict=True):
            series = shown[shown["variable"] == variable]
            for policy, curve in series.groupby("policy"):
                name = str(policy)
                style.band(axes, curve, style.COLOURS[name], x="value", marker=style.MARKERS[name])
                claimed = BOUNDS[name, metric].through(variable, curve["value"], curve["mean"])
                axes.plot(curve["value"], claimed, ":", color=style.COLOURS[name], linewidth=0.9)
            x, least = series["value"], series.nsmallest(1, "value", keep="all")["mean"].max()
            axes.plot(
                x.sort_values(), least * x.sort_values() / x.min(), color=style.INK, linewidth=1.2
            )
            axes.set(xscale="log", yscale="log", xlabel=label, ylabel="")
            style.plain_log_ticks(axes.yaxis)
            if variable == "horizon":
                style.step_ticks(axes.xaxis)
            else:
                style.plain_log_ticks(axes.xaxis, list(series["value"].unique()))
        row[0].set_ylabel(_METRICS[metric])
        row[0].set_title(capital(settings_of(protocol)), loc="left", parse_math=False)
    keys = [style.policy_key(policy) for policy in points["policy"].unique()]
    style.legend(
        figure,
        [
            *keys,
            style.key("Claimed slope", style.GREY, ls=":"),
            style.key("In proportion", style.INK),
            style.band_key(),
        ],
        4,
    )
    steepest = fits["exponent"].max()
    labels.headline(
        figure,
        "Every total grows less than in proportion to the horizon and to the amount of change"
        if steepest < 1
        else "Some totals grow at least in proportion to the horizon or to the amount of change",
        "Compare each coloured line with the black line, which grows in proportion.",
    )
    return style.render(figure)
