"""The tables and the finding of the report's part on the paper's own items."""

from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, estimate
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper import comparison, published
from incentive_bandits.paper.outputs import Finding, Outputs
from incentive_bandits.paper.tables import symbol
from incentive_bandits.paper.theorems import METRICS


def finding(files: Outputs) -> Finding | None:
    if "comparison.csv" not in files or (cells := files.frame("comparison.csv")).empty:
        return None
    scores = comparison.scores(cells, ["protocol"]).to_dict("records")
    counts = " and ".join(f"{s['agree']} of {s['cells']} {noun(s['protocol'])}" for s in scores)
    nearest = max(scores, key=lambda score: score["agree"])["protocol"]
    left = residuals(cells.query(f"protocol == '{nearest}'"))
    return Finding(
        "The tables",
        f"Of the cells of Tables 2 and 3, {counts} agree with the paper; but the as-published "
        f"settings were inferred from those cells, and {noun(nearest)} {left['beyond']} lie more "
        f"than {published.MAX_Z:g} standard errors away.",
        "comparison",
    )


def residuals(cells: pd.DataFrame) -> dict[str, Any]:
    """What the count of agreeing cells hides, for one protocol."""
    beyond = cells[cells["z"].abs() > published.MAX_Z]
    paid = cells[(cells["table"] == 3) & (cells["metric"] == "compensation")]
    return {
        "beyond": len(beyond),
        "largest": cells["z"].abs().max(),
        "rescued": int(beyond["agrees"].sum()),
        "paid_cells": len(paid),
        "paid_above": int((paid["z"] > 0).sum()),
        "paid_percent": published.percent_off(paid).mean(),
    }


def beside_paper(tidy: pd.DataFrame) -> Table:
    """One protocol's Table 2 or 3, with the printed value and z beside each of ours."""
    compared = published.compare(tidy)[[*published.CELL, "paper", "z", "agrees"]]
    cells = tidy.astype({"setting": float}).merge(compared, on=published.CELL, how="left")
    rows: list[list[Cell]] = []
    for (policy, setting), group in cells.groupby(["policy", "setting"]):
        by_metric = {cell["metric"]: cell for cell in group.to_dict("records")}
        shown = [part for metric in METRICS for part in _side_by_side(by_metric[metric])]
        rows.append([title(policy), f"{setting:g}", *shown])
    change = symbol("β" if tidy["table"].iloc[0] == 2 else "V", "T")
    header: list[Cell] = [
        "Policy",
        change,
        title(tidy["regret"].iloc[0]),
        "Paper",
        "z",
        "Compensation",
        "Paper",
        "z",
    ]
    return Table(header, rows, text_columns=1)


def _side_by_side(cell: Any) -> list[Cell]:
    ours = estimate(cell["mean"], cell["se"], decimals=1)
    if pd.isna(cell["paper"]):
        return [ours, "", ""]
    z = f"{cell['z']:+.1f}" if abs(cell["z"]) < 10 else f"{cell['z']:+.0f}"
    marked = z if cell["agrees"] else Math(f'<span class="differs">{z} ✗</span>', "")
    return [ours, f"{cell['paper']:.1f}", marked]


def end_values(curves: pd.DataFrame, printed: dict[str, list[float] | None], regret: str) -> Table:
    """Where a figure's curves end, beside the paper's value if a table prints that run."""
    known = published.published().set_index(published.CELL)["paper"].to_dict()
    last = curves[(curves["t"] == curves["t"].max()) & curves["policy"].isin(printed)]
    rows = []
    for policy, group in last.groupby("policy", sort=False):
        row = [title(policy)]
        for cell in group.to_dict("records"):
            value = known.get((*(printed[str(policy)] or ()), policy, cell["metric"]))
            row.append(estimate(cell["mean"], cell["se"], 1) + (f" ({value:.1f})" if value else ""))
        rows.append(row)
    return Table(["At the horizon", title(regret), "Compensation"], rows, text_columns=1)
