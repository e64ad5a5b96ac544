"""Compensation per step against the horizon, with a panel for each thing that the agents see."""

import textwrap
from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.studies.lifetime.design import RELENTING
from incentive_bandits.studies.lifetime.reading import (
    how_payments_go,
    message,
    on_the_fall,
    recent_view,
)

_GROUPS = {
    "The paper's\nschemes": (style.ACCENT, "-", tuple(SCHEMES)),
    "Frugal (ours)": (style.PALETTE[1], "-", ("frugal", "frugal_probing")),
    "Frugal with\nrelenting": (style.PALETTE[2], "--", (RELENTING,)),
}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    table = pd.read_csv(data)
    rows, recent = on_the_fall(table), recent_view(table)
    rows = rows.assign(mean=rows["mean"] / rows["horizon"], se=rows["se"] / rows["horizon"])
    views = {
        "policy": "Users see the\nscheme's own averages",
        "all": "Users see the average\nof all reports ever",
        recent: f"Users see the\n{recent} reports",
    }
    figure = style.Sheet(3.8)
    panels = figure.subplots(1, len(views), sharex=True, sharey=True)
    for axes, (view, heading) in zip(panels, views.items(), strict=True):
        lines = dict(list(rows[rows["agents_see"] == view].groupby("policy", sort=False)))
        ends = []
        for name, (colour, dashes, policies) in _GROUPS.items():
            for policy in policies:
                style.band(axes, lines[policy], colour, x="horizon", linestyle=dashes)
            top = max(lines[policy]["mean"].iloc[-1] for policy in policies)
            ends.append(labels.LineEnd(name, rows["horizon"].max(), top, colour))
        axes.set(xscale="log", yscale="log", xlabel="Steps in the run")
        axes.set_title(heading, loc="left")
        outcome = textwrap.fill(capital(how_payments_go(table, view)), 16)
        axes.text(0.06, 0.05, outcome, transform=axes.transAxes, weight="bold", size=9)
    labels.label_lines(axes, ends)
    panels[0].set_ylabel("Compensation per step")
    style.step_ticks(axes.xaxis)
    style.plain_log_ticks(axes.yaxis)
    detail = "A flat line means that the total paid grows in proportion to time. Falling is better."
    labels.headline(figure, message(table), detail)
    return style.render(figure)
