"""The totals behind the growth exponents, each as a multiple of its first value."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_VARIABLES = {
    "horizon": ("Longer runs", "Horizon (steps)"),
    "breakpoints": ("More abrupt changes", "Breakpoints"),
    "budget": ("More continuous change", "Variation budget"),
}


def draw(tables: Tables) -> Figure:
    points, fits = tables["growth_curves"], tables["growth"]
    figure = style.Sheet(3.4)
    panels = figure.subplots(1, len(_VARIABLES))
    for axes, (variable, (heading, label)) in zip(panels, _VARIABLES.items(), strict=True):
        series = points[points["variable"] == variable]
        _multiples(axes, series)
        axes.set(xlabel=label)
        axes.set_title(heading, loc="left")
        if variable == "horizon":
            style.step_ticks(axes.xaxis)
        else:
            style.plain_log_ticks(axes.xaxis, list(series["value"].unique()))
    panels[0].set_ylabel("Total, as a multiple of its first value")
    labels.headline(
        figure,
        "Every total grows less than in proportion to the run's length and to the amount of change"
        if fits["exponent"].max() < 1
        else "Some totals grow in proportion to the run's length or to the amount of change",
        "Each blue line is one scheme's regret or compensation, under one set of settings.",
    )
    return figure


def _multiples(axes: Axes, series: pd.DataFrame) -> None:
    for _, curve in series.groupby(["protocol", "policy", "metric"]):
        multiples = curve["mean"] / curve["mean"].iloc[0]
        axes.plot(curve["value"], multiples, color=style.ACCENT, linewidth=0.8, alpha=0.7)
    first, last = series["value"].min(), series["value"].max()
    axes.plot([first, last], [1, last / first], "--", color=style.INK)
    labels.note(axes, "In proportion", (last, last / first), "left")
    axes.set(xscale="log", yscale="log")
    style.plain_log_ticks(axes.yaxis)
