"""Compensation per step against the horizon, with a panel for each thing that the agents see."""

import textwrap
from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.studies.lifetime.reading import (
    how_payments_go,
    message,
    on_the_fall,
    recent_view,
)

_OURS = style.PALETTE[1]


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    table = pd.read_csv(data)
    rows, recent = on_the_fall(table), recent_view(table)
    rows = rows.assign(mean=rows["mean"] / rows["horizon"], se=rows["se"] / rows["horizon"])
    views = {
        "policy": "As in the paper: users see\nthe scheme's averages",
        "all": "Users see the average\nof all reports ever",
        recent: f"Users see the\n{recent} reports",
    }
    figure = style.Sheet(3.8)
    panels = figure.subplots(1, len(views), sharex=True, sharey=True)
    for axes, (view, heading) in zip(panels, views.items(), strict=True):
        lines = dict(list(rows[rows["agents_see"] == view].groupby("policy", sort=False)))
        for policy, line in lines.items():
            style.band(axes, line, style.ACCENT if policy in SCHEMES else _OURS, x="horizon")
        axes.set(xscale="log", yscale="log", xlabel="Steps in the run")
        axes.set_title(heading, loc="left")
        outcome = textwrap.fill(capital(how_payments_go(table, view)), 16)
        axes.text(0.06, 0.05, outcome, transform=axes.transAxes, weight="bold", size=9)
    ends = pd.DataFrame(line.iloc[-1] for line in lines.values())
    tops = ends.groupby(ends["policy"].isin(SCHEMES))["mean"].max()
    last = ends["horizon"].iloc[0]
    theirs = labels.LineEnd("The paper's\nschemes", last, tops[True], style.ACCENT)
    labels.label_lines(axes, [theirs, labels.LineEnd("Frugal (ours)", last, tops[False], _OURS)])
    panels[0].set_ylabel("Compensation per step")
    style.step_ticks(axes.xaxis)
    style.plain_log_ticks(axes.yaxis)
    detail = "A flat line means that the total paid grows in proportion to time. Falling is better."
    labels.headline(figure, message(table), detail)
    return style.render(figure)
