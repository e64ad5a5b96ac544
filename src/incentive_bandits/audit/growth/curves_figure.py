"""The paper's main conclusion: the loss and the payment per step fall as the run gets longer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from incentive_bandits.audit.growth.message import against_time, in_horizon
from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of, title
from incentive_bandits.paper.theorems import RECORDED
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw(tables: Tables) -> Figure:
    points, fits = in_horizon(tables["growth_curves"]), tables["growth"]
    protocol = points["protocol"].iloc[0]
    points = points[points["protocol"] == protocol]
    per_step = points.assign(**{name: points[name] / points["value"] for name in ("mean", "se")})
    figure = style.Sheet(3.5)
    for axes, (metric, recorded) in zip(figure.subplots(1, 2), RECORDED.items(), strict=True):
        ends = []
        for policy, curve in per_step[per_step["metric"] == metric].groupby("policy"):
            colour, last = style.COLOURS[str(policy)], curve.iloc[-1]
            style.band(
                axes, curve, colour, x="value", marker=style.MARKERS[str(policy)], markersize=4
            )
            name = "Restarted UCB1" if policy == "ucb1" else capital(in_full(policy))
            name = name.replace(" ", "\n")
            ends.append(labels.LineEnd(name, last["value"], last["mean"], colour))
        axes.set(xscale="log", yscale="log", xlabel="Horizon (steps in the run)")
        axes.set_ylabel(f"{title(recorded)} per step")
        style.plain_log_ticks(axes.yaxis)
        style.step_ticks(axes.xaxis)
        labels.label_lines(axes, ends)
    labels.headline(
        figure,
        against_time(fits[fits["protocol"] == protocol], "shrink per step in longer runs"),
        f"Under {settings_of(protocol)}. "
        "A falling line means that the total grows more slowly than time.",
    )
    return figure
