"""Compensation against the horizon, with a panel for each scheme."""

from pathlib import Path

import pandas as pd
from matplotlib.ticker import StrMethodFormatter

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital
from incentive_bandits.studies.lifetime.design import AFTER, BEFORE, STEADY
from incentive_bandits.studies.lifetime.reading import (
    message,
    on_the_fall,
    recent_view,
    scheme_name,
)


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    table = pd.read_csv(data)
    rows, recent = on_the_fall(table), recent_view(table)
    looks = {
        "all": ("Lifetime", style.ALERT),
        recent: (capital(recent), style.PALETTE[0]),
        "policy": ("As in\nthe paper", style.MUTED),
    }
    figure = style.Sheet(5.0)
    panels = figure.subplots(2, 3, sharex=True, sharey=True)
    for axes, (policy, own) in zip(panels.flat, rows.groupby("policy", sort=False), strict=True):
        ends = []
        for view, (name, colour) in looks.items():
            line = own[own["agents_see"] == view]
            style.band(axes, line, colour, x="horizon", marker="o")
            last = line.iloc[-1]
            ends.append(labels.LineEnd(name, last["horizon"], last["mean"], colour))
        axes.set(xscale="log", yscale="log")
        axes.set_title(capital(scheme_name(str(policy))), loc="left")
        labels.label_lines(axes, ends)
    style.plain_log_ticks(axes.xaxis, [rows["horizon"].min(), rows["horizon"].max()])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    figure.supxlabel("Horizon, in steps", fontsize="medium")
    figure.supylabel("Compensation (total paid)", fontsize="medium")
    labels.headline(
        figure,
        message(table),
        f"One arm's mean falls from {BEFORE} to {AFTER} halfway, and the other stays at {STEADY}. "
        f"The agents see each arm's lifetime average, the average of its {recent} reports, or the "
        "policy's own means, as in the paper. Both axes are logarithmic, with 95% bands.",
    )
    return style.render(figure)
