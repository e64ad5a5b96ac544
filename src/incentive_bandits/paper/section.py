"""The tables that appear in the report alone."""

from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table
from incentive_bandits.display.names import title
from incentive_bandits.paper import published
from incentive_bandits.paper import tables as paper


def beside_paper(tidy: pd.DataFrame) -> Table:
    """Table 2 or 3, with the printed value under each of ours."""
    compared = published.compare(tidy)[[*published.CELL, "paper", "agrees"]]
    cells = tidy.astype({"setting": float}).merge(compared, on=published.CELL, how="left")
    layout = paper.layout2 if tidy["table"].iloc[0] == 2 else paper.layout3
    return layout(cells, _ours_over_theirs)


def _ours_over_theirs(cell: Any) -> Cell:
    ours = paper.with_error(cell)
    if pd.isna(cell["paper"]):
        return ours
    mark, look = ("✓", "") if cell["agrees"] else ("✗", ' class="differs"')
    return Math(f"<span{look}>{ours}<br><small>{cell['paper']:.1f} {mark}</small></span>", "")


def end_values(curves: pd.DataFrame, printed: dict[str, list[float] | None]) -> Table:
    """Where a figure's curves end, beside the paper's value if a table prints that run."""
    known = published.published().set_index(published.CELL)["paper"].to_dict()
    last = curves[(curves["t"] == curves["t"].max()) & curves["policy"].isin(printed)]
    rows = []
    for policy, group in last.groupby("policy", sort=False):
        row = [title(policy)]
        for cell in group.to_dict("records"):
            value = known.get((*(printed[str(policy)] or ()), policy, cell["metric"]))
            row.append(paper.with_error(cell) + (f" ({value:.1f})" if value else ""))
        rows.append(row)
    return Table(["At the horizon", "Regret", "Compensation"], rows, text_columns=1)
