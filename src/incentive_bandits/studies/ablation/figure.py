"""What each single setting does to the match with the paper's tables."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, listed, out_of
from incentive_bandits.display.settings import setting_title
from incentive_bandits.studies.ablation.analysis import matches_lost
from incentive_bandits.studies.ablation.message import from_and_to, headline, single

_FAR = 10  # Percent.
_LEAST = 0.5  # A logarithmic axis shows any smaller move here.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    variants = pd.read_csv(data)
    figure, axes, changes = _rows(variants.assign(lost=matches_lost(variants)), "lost")
    for change in changes.to_dict("records"):
        colour = style.ALERT if change["decided"] else style.GREY
        axes.barh(change["y"], change["lost"], height=0.65, color=colour)
        count = f"{change['lost']}" + ("" if change["decided"] else ", which could be chance")
        labels.note(axes, count, (max(change["lost"], 0), change["y"]), "right")
    axes.set_xlim(min([0, *changes["lost"]]), 1.2 * variants["cells"].max())
    axes.set_xlabel("Values that stop matching the paper")
    start = listed(
        f"{row['agree']} of {row['cells']} values match in Table {row['table']}"
        for row in variants.query("change == 'none'").to_dict("records")
    )
    detail = f"A longer bar means more harm. Before any change, {start}."
    labels.headline(figure, headline(variants), detail)
    return style.render(figure)


@style.theme()
def draw_values(data: Path) -> dict[str, bytes]:
    variants = pd.read_csv(data)
    figure, axes, changes = _rows(variants, "max_percent_moved")
    moves = changes["max_percent_moved"]
    for move, y in zip(moves, changes["y"], strict=True):
        x, far = max(move, _LEAST), move > _FAR
        axes.plot(x, y, "o", color=style.ACCENT if far else style.GREY, markersize=6)
        labels.note(axes, f"{move:,.0f}%", (x, y), "right" if far else "left")
    axes.axvline(_FAR, color=style.INK, linewidth=0.8, zorder=1)
    axes.set(xscale="log", xlabel="The largest move of a value in the table (%)")
    axes.set_xlim(_LEAST, 6 * max([_FAR, *moves]))
    style.plain_log_ticks(axes.xaxis)
    message = (
        f"{capital(out_of(int((moves > _FAR).sum()), len(moves)))} changes to a single setting "
        f"move a result in the tables by more than {_FAR}%"
    )
    detail = "We change one setting, simulate the table again, and find the value that moved most."
    labels.headline(figure, message if len(moves) else headline(variants), detail)
    return style.render(figure)


def _rows(variants: pd.DataFrame, measure: str) -> tuple[style.Sheet, Axes, pd.DataFrame]:
    """A named row for each change, with the largest `measure` first in each table.

    The changes come back in that order, each with the `y` of its row.
    """
    changes = single(variants).sort_values(["table", measure], ascending=[True, False])
    groups = {
        f"Table {table}": [setting_title(name) for name in own["setting_name"]]
        for table, own in changes.groupby("table")
    }
    lines = len(changes) + len(groups)
    figure = style.Sheet(1.5 + 0.23 * lines)
    axes = figure.subplots()
    places = labels.grouped_rows(axes, groups)
    notes = dict(zip(places, map(from_and_to, changes.to_dict("records")), strict=True))
    labels.row_notes(axes, notes, "The change")
    axes.grid(visible=False)
    return figure, axes, changes.assign(y=places)
