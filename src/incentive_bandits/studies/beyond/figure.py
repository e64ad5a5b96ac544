"""Every scheme over all problems, and our scheme beside its best rivals on each problem."""

import textwrap
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.formats import read_named
from incentive_bandits.display.names import capital
from incentive_bandits.model.outcome import Z95
from incentive_bandits.studies.beyond import standings
from incentive_bandits.studies.beyond.names import SETS, VERSIONS, scheme

_GROUPS = {
    "yours": ("Yours", "#882288"),
    "ours": ("Ours", "#D55E00"),
    "tuned": ("Tuned rivals", "#009E73"),
    "paper": ("The paper's", "#0072B2"),
    "field": ("Textbook rivals", style.MUTED),
    "yardstick": ("Yardstick", "#AAAAAA"),
}
_COST = "Cost is pseudo-regret + compensation."
_LEAST = 0.5  # A logarithmic axis shows any smaller cost here.


@style.theme()
def summary(data: Path) -> dict[str, bytes]:
    rows = read_named(data)
    if rows.empty:
        return _switched_off("The named and the drawn problems were switched off")
    version, sets = standings.featured(rows), list(rows.groupby("set", sort=False))
    column = VERSIONS[version] if version else "cost"
    order = sets[0][1].sort_values("cost")
    order = pd.concat(order[order["group"] == group] for group in _GROUPS)
    opens_group = ~order["group"].duplicated().to_numpy()
    figure = style.Sheet(1.7 + 0.16 * len(order))
    panels = figure.subplots(1, len(sets), squeeze=False, sharex=True)[0]
    for axes, (name, part) in zip(panels, sets, strict=True):
        ranked = part.set_index("policy").loc[order["policy"]]
        for place, row in enumerate(ranked.to_dict("records")):
            ends = row[f"{column}_low"], row[f"{column}_high"]
            mean = row[column] if version else max(row[column], _LEAST)
            labels.interval(axes, place, mean, ends, _GROUPS[row["group"]][1], markersize=4)
        labels.named_rows(axes, [_shortened(scheme(policy)) for policy in order["policy"]])
        axes.tick_params(labelleft=axes is panels[0])
        axes.set_title(f"{part['problems'].iloc[0]} {SETS[str(name)]}", loc="left")
        axes.set_xlabel(f"Cost, as a multiple of\n{scheme(version)}" if version else "Cost")
        for place in opens_group.nonzero()[0][1:]:
            axes.axhline(place - 0.5, color=style.GREY, linewidth=0.5)
        if version:
            axes.axvline(1, color=_GROUPS["ours"][1], linewidth=0.7, zorder=1)
    _logarithmic(panels[0])
    groups = zip(order["group"], opens_group, strict=True)
    labels.row_notes(panels[-1], [_GROUPS[group][0] if opens else "" for group, opens in groups])
    detail = f"{_COST} Dots are geometric means, and lines are 95% intervals over the problems."
    labels.headline(figure, standings.overall(rows), f"{detail} Further left is better.")
    return style.render(figure)


def least_drift(data: Path) -> dict[str, bytes]:
    return _problems(data, "min")


def most_drift(data: Path) -> dict[str, bytes]:
    return _problems(data, "max")


@style.theme()
def _problems(data: Path, end: str) -> dict[str, bytes]:
    rows = read_named(data).query("set == 'named'")
    if rows.empty:
        return _switched_off("The named problems were switched off")
    rows = rows[rows["slope"] == rows["slope"].agg(end)]
    version = standings.featured(rows)
    cases = [case for _, case in rows.groupby("problem", sort=False)]
    figure = style.Sheet(1.6 + 0.42 * len(cases))
    axes = figure.subplots()
    for place, case in reversed(list(enumerate(cases))):  # The first row needs the others' range.
        _draw_case(axes, place, case, version)
    labels.named_rows(axes, [_shortened(case["title"].iloc[0]) for case in cases])
    axes.grid(axis="y", visible=False)
    axes.set_xlabel("Cost (further left is better)")
    axes.margins(x=0.12)
    _logarithmic(axes)
    best = [standings.cheapest(standings.rivals(case)) for case in cases]
    names = [_shortened(scheme(row["policy"])) if row else "" for row in best]
    labels.row_notes(axes, names, "The best rival")
    detail = "The best rival is picked with hindsight for each problem. Lines are 95% intervals."
    labels.headline(figure, _tally(rows, version), f"{_COST} {detail}")
    return style.render(figure)


def _draw_case(axes: Axes, place: int, case: pd.DataFrame, version: str | None) -> None:
    """One problem's row. The first row's dots are named, on the side that has more room."""
    series = [
        (scheme(version), "ours", case[case["policy"] == version]),
        ("best rival", "tuned", standings.rivals(case)),
        ("best of the paper's", "paper", case[case["group"] == "paper"]),
        ("best of yours", "yours", case[case["group"] == "yours"]),
    ]
    shown = [
        (name, group, row) for name, group, rows in series if (row := standings.cheapest(rows))
    ]
    if place % 2 == 0:
        axes.axhspan(place - 0.5, place + 0.5, color="#f5f5f5", linewidth=0, zorder=0)
    dots = []
    for line, (name, group, row) in enumerate(shown):
        height, colour = place - 0.42 + 0.84 * (line + 0.5) / len(shown), _GROUPS[group][1]
        mean, low, high = (max(row["cost"] + z * row["cost_se"], _LEAST) for z in (0, -Z95, Z95))
        labels.interval(axes, height, mean, (low, high), colour, markersize=4)
        dots.append((name, height, low, high, colour))
    for name, height, low, high, colour in dots if place == 0 else ():
        on_left = low * high > max(axes.dataLim.x0, _LEAST) * axes.dataLim.x1
        side, end = ("left", low) if on_left else ("right", high)
        labels.note(axes, name, (end, height), side, colour)


def _tally(rows: pd.DataFrame, version: str | None) -> str:
    slope, leads = rows["slope"].iloc[0], [duel.lead() for duel in standings.duels(rows, version)]
    drift = f"with a drift slope of {slope:g}" if slope else "without drift"
    if not leads:
        return f"The least cost on each problem, {drift}"
    if len(leads) == 1:
        verb = {1: "beats", 0: "ties with", -1: "loses to"}[leads[0]]
        return capital(f"{drift}, {scheme(version)} {verb} the best rival")
    return capital(
        f"{drift}, {scheme(version)} beats the best rival on {leads.count(1)} of {len(leads)} "
        f"problems, ties on {leads.count(0)} and loses on {leads.count(-1)}"
    )


def _logarithmic(axes: Axes) -> None:
    axes.set_xscale("log")
    style.plain_log_ticks(axes.xaxis)


def _shortened(name: object) -> str:
    return textwrap.fill(str(name), 34, max_lines=1, placeholder="…")


def _switched_off(message: str) -> dict[str, bytes]:
    figure = style.Sheet(0.7)
    labels.headline(figure, message, "This figure has nothing to show under this config.")
    return style.render(figure)
