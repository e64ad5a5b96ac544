"""Our scheme beside its best rival on each problem."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.beyond import standings
from incentive_bandits.beyond.drawing import COST, YOURS, logarithmic, shortened, switched_off
from incentive_bandits.beyond.names import scheme
from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OUTCOMES = {
    1: ("Ours wins", style.ACCENT),
    0: ("A tie", style.GREY),
    -1: ("Ours loses", style.ALERT),
}
_LEAST = 0.05  # A logarithmic axis shows any smaller multiple here.


def least_drift(tables: Tables) -> Figure:
    return _problems(tables["results"], "min")


def most_drift(tables: Tables) -> Figure:
    return _problems(tables["results"], "max")


def _problems(results: pd.DataFrame, end: str) -> Figure:
    rows = results.query("set == 'named'")
    if rows.empty:
        return switched_off("The named problems were switched off")
    rows = rows[rows["slope"] == rows["slope"].agg(end)]
    version = standings.featured(rows)
    duels = sorted(standings.duels(rows, version), key=lambda d: (-d.lead(), d.multiple()))
    if not duels:
        return switched_off("This figure needs a version of frugal, and a rival")
    groups: dict[str, list[str]] = {}
    for duel in duels:
        groups.setdefault(_OUTCOMES[duel.lead()][0], []).append(shortened(duel.ours["title"]))
    figure = style.Sheet(1.6 + 0.21 * (len(duels) + len(groups)))
    axes = figure.subplots()
    places = labels.grouped_rows(axes, groups)
    rivals = {}
    for place, duel in zip(places, duels, strict=True):
        low, high = (max(end, _LEAST) for end in duel.interval())
        labels.interval(axes, place, duel.multiple(), (low, high), _OUTCOMES[duel.lead()][1])
        rivals[place] = shortened(scheme(duel.rival["policy"]))
        _mark_yours(axes, place, duel, rows)
    labels.row_notes(axes, rivals, "The best rival")
    axes.axvline(1, color=style.INK, linewidth=0.8, zorder=1)
    axes.set_xlabel("Our cost as a multiple of the best rival's")
    logarithmic(axes)
    if (rows["group"] == "yours").any():
        style.legend(figure, [style.key("The best of yours", YOURS, marker="D", ls="")])
    detail = "The best rival is picked with hindsight for each problem. Lines are 95% intervals."
    if slope := rows["slope"].iloc[0]:
        detail += f" The drift slope is {slope:g}."
    labels.headline(figure, _tally(duels), f"{COST} {detail}")
    return figure


def _mark_yours(axes: Axes, place: int, duel: standings.Duel, rows: pd.DataFrame) -> None:
    own = rows[(rows["problem"] == duel.ours["problem"]) & (rows["group"] == "yours")]
    if best := standings.cheapest(own):
        axes.plot(standings.Duel(best, duel.rival).multiple(), place, "D", color=YOURS)


def _tally(duels: list[standings.Duel]) -> str:
    slope, version = duels[0].ours["slope"], duels[0].ours["policy"]
    leads = [duel.lead() for duel in duels]
    drift = f"when payments {'inflate' if slope else 'do not inflate'} reports"
    if len(leads) == 1:
        verb = {1: "beats", 0: "ties with", -1: "loses to"}[leads[0]]
        return capital(f"{drift}, {scheme(version)} {verb} the best rival")
    return capital(
        f"{drift}, {scheme(version)} beats the best rival on {leads.count(1)} of {len(leads)} "
        f"problems, ties on {leads.count(0)} and loses on {leads.count(-1)}"
    )
