"""The compensation that outgrows Theorem 4, and every check of our bounds."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.audit.bounds import reading
from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full
from incentive_bandits.paper.theorems import BOUNDS
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PAID = style.COLOURS["swucb"]

_TOUCHING = 0.8  # A mark nearer than this to the bound seems to touch it.


def draw(tables: Tables) -> Figure:
    rows = reading.drawn(tables["bounds"])
    horizons, paid, rise = rows["horizon"], rows["mean"], reading.rise(rows)
    claimed = BOUNDS["swucb", "compensation"].through("horizon", horizons, paid)
    figure = style.Sheet(3.9)
    axes = figure.subplots()
    axes.plot(horizons, paid, "o", color=_PAID, ms=6, zorder=3)
    axes.plot(horizons, rows["bound"], color=style.INK)
    axes.plot(horizons, claimed, "--", color=style.ALERT)
    ends = [
        labels.LineEnd(name, horizons.iloc[-1], height, colour)
        for name, height, colour in (
            ("Simulated", paid.iloc[-1], _PAID),
            ("Our lower bound", rows["bound"].iloc[-1], style.INK),
            ("Growth that\nTheorem 4 claims", claimed[-1], style.ALERT),
        )
    ]
    labels.label_lines(axes, ends)
    axes.set(xscale="log", yscale="log", xlabel="Horizon (steps)", ylabel="Compensation")
    style.plain_log_ticks(axes.yaxis)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.0f}")
    labels.headline(
        figure,
        f"Sliding-window UCB's compensation grows {rise.measured:.0f}-fold over these horizons, "
        f"where Theorem 4 predicts {rise.claimed:.0f}-fold",
    )
    return figure


def draw_checks(tables: Tables) -> Figure:
    rows = reading.ours(tables["bounds"])
    shown = rows[(rows["bound"] > 0) & (rows["mean"] > 0)]
    ratio = shown["mean"] / shown["bound"]
    shown = shown.assign(nearness=ratio.mask(shown["lower"], 1 / ratio))
    sides = [shown[shown["lower"] == lower] for lower in (False, True)]
    heights = [max(1, side.groupby(["policy", "metric"]).ngroups) for side in sides]
    figure = style.Sheet(2 + 0.28 * sum(heights))
    upper, lower = figure.subplots(2, sharex=True, height_ratios=heights)
    _ratios(upper, sides[0], "Upper bounds (total ÷ bound)")
    _ratios(lower, sides[1], "Lower bounds (bound ÷ total)")
    lower.set(xscale="log", xlabel="How near the simulated total comes to our bound (1 is equal)")
    low, high = lower.get_xlim()[0], max(lower.get_xlim()[1], 20)
    for axes in (upper, lower):
        axes.axvspan(1, high, color=style.ALERT, alpha=0.12, linewidth=0)
        middle = math.sqrt(high), sum(axes.get_ylim()) / 2
        axes.text(
            *middle,
            "A mark here would\nbreak the bound",
            color=style.ALERT,
            ha="center",
            va="center",
        )
    lower.set_xlim(low, high)
    style.plain_log_ticks(lower.xaxis)
    keys = [
        style.key(label, style.INK, marker="o", linestyle="", mfc=fill)
        for label, fill in (("A real test", style.INK), ("Too loose to test", "white"))
    ]
    style.legend(figure, keys)
    broken = int((~rows["holds"]).sum())
    failure = f"The simulator breaks our bounds in {broken} cases"
    labels.headline(figure, failure if broken else "No simulation breaks a bound that we proved")
    return figure


def _ratios(axes: Axes, rows: pd.DataFrame, heading: str) -> None:
    names = []
    for place, ((policy, metric), cases) in enumerate(rows.groupby(["policy", "metric"])):
        names.append(f"{capital(in_full(policy))}, {metric}")
        for (loose, holds), part in cases.groupby(["too_loose", "holds"]):
            colour = style.INK if holds else style.ALERT
            fill = "white" if loose else colour
            axes.plot(part["nearness"], [place] * len(part), "o", mec=colour, mfc=fill, mew=0.6)
        if _TOUCHING < (nearest := cases["nearness"].max()) <= 1:
            axes.annotate(
                f"Nearest: {nearest:.3f}",
                (nearest, place),
                (-18, 15),
                textcoords="offset points",
                ha="right",
                size=labels.SIZE,
                arrowprops={
                    "arrowstyle": "->",
                    "color": style.INK,
                    "linewidth": 0.7,
                    "relpos": (1, 0.5),
                },
            )
    axes.axvline(1, color=style.ALERT, linewidth=1)
    labels.named_rows(axes, names or ["None applies"])
    axes.set_title(heading, loc="left")
