"""The schemes' costs over all problems."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import pandas as pd

from incentive_bandits.beyond import standings
from incentive_bandits.beyond.drawing import COST, YOURS, logarithmic, shortened, switched_off
from incentive_bandits.beyond.names import VERSIONS, scheme
from incentive_bandits.display import labels, style
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_GROUPS = {
    "yours": ("Yours", YOURS),
    "ours": ("Ours", "#D55E00"),
    "closest": ("The closest other rivals", "#009E73"),
    "tuned": ("Rivals that we tuned", "#009E73"),
    "field": ("Rivals with textbook settings", style.MUTED),
    "paper": ("From the paper, as it tunes them", "#0072B2"),
    "yardstick": ("A yardstick that cheats", "#AAAAAA"),
}
_SETS = {"named": "problems that we or others set", "drawn": "problems drawn at random"}
_CLOSEST = 3
_LEAST = 0.5  # A logarithmic axis shows any smaller cost here.
_OFF = "The named and the drawn problems were switched off"


def draw(tables: Tables) -> Figure:
    """On the larger set: our scheme, the paper's, the user's, and the rivals that cost least."""
    both = tables["summary"]
    if both.empty:
        return switched_off(_OFF)
    rows = both[both["set"] == both.nlargest(1, "problems")["set"].item()]
    others = rows[rows["group"].isin(["tuned", "field"])]
    closest = rows["policy"].isin(others.nsmallest(_CLOSEST, "cost")["policy"])
    ours = rows["policy"] == standings.featured(rows)
    kept = rows["group"].isin(["yours", "paper"]) | ours | closest
    shown = rows.assign(group=rows["group"].mask(closest, "closest"))[kept]
    return _chart(shown if len(shown) else rows, standings.overall(both))


def draw_all(tables: Tables) -> Figure:
    """Our scheme and every rival. Its variants and the yardstick are left to the CSV."""
    rows = tables["summary"]
    if rows.empty:
        return switched_off(_OFF)
    kept = rows.index.isin(standings.rivals(rows).index) | (
        rows["policy"] == standings.featured(rows)
    )
    return _chart(rows[kept] if kept.any() else rows, standings.beaten_by(rows))


def _chart(rows: pd.DataFrame, message: str) -> Figure:
    version, sets = standings.featured(rows), list(rows.groupby("set", sort=False))
    column = VERSIONS[version] if version else "cost"
    order = sets[0][1].sort_values("cost")
    order = pd.concat(order[order["group"] == group] for group in _GROUPS)
    groups = {
        _GROUPS[str(group)][0]: [shortened(scheme(policy)) for policy in own["policy"]]
        for group, own in order.groupby("group", sort=False)
    }
    figure = style.Sheet(1.8 + 0.17 * (len(order) + len(groups)))
    panels = figure.subplots(1, len(sets), squeeze=False, sharex=True)[0]
    for axes, (name, part) in zip(panels, sets, strict=True):
        ranked = part.set_index("policy").loc[order["policy"]].to_dict("records")
        for place, row in zip(labels.grouped_rows(axes, groups), ranked, strict=True):
            ends = row[f"{column}_low"], row[f"{column}_high"]
            mean = row[column] if version else max(row[column], _LEAST)
            labels.interval(axes, place, mean, ends, _GROUPS[row["group"]][1], markersize=4)
            if version and (text := _against_ours(row["group"], *ends)):
                labels.note(axes, text, (ends[1], place), "right", _GROUPS[row["group"]][1])
        axes.tick_params(labelleft=axes is panels[0])
        axes.set_title(f"{part['problems'].iloc[0]} {_SETS[str(name)]}", loc="left")
        axes.set_xlabel(f"Cost as a multiple of ours\n({scheme(version)})" if version else "Cost")
        if version:
            axes.axvline(1, color=_GROUPS["ours"][1], linewidth=0.9, zorder=1)
    logarithmic(panels[0])
    if version:
        for axes in panels:
            _shade_cheaper(axes)
    tie = " An interval that crosses 1 is a tie." * bool(version)
    labels.headline(figure, message, f"{COST} Further left is better.{tie}")
    return figure


def _against_ours(group: str, low: float, high: float) -> str:
    """Name every tie. A close rival's interval is too short to judge by eye, so spell it out."""
    tie = group != "ours" and low <= 1 <= high
    if group != "closest":
        return "a tie" * tie
    ends = [f"{abs(end - 1):.0%} {'more' if end > 1 else 'less'}" for end in (low, high)]
    return f"{'a tie: ' * tie}costs from {ends[0]} to {ends[1]}"


def _shade_cheaper(axes: Axes) -> None:
    """Mark the side of the line on which a scheme would beat ours."""
    left = min(axes.get_xlim()[0], 0.45)
    axes.set_xlim(left=left)
    axes.axvspan(left, 1, color=style.ALERT, alpha=0.08, linewidth=0, zorder=0)
    look: dict[str, Any] = {"rotation": 90, "va": "bottom", "size": labels.SIZE}
    axes.text(0.02, 0.02, "Cheaper than ours", color=style.ALERT, transform=axes.transAxes, **look)
