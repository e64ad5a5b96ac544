"""The tables that appear in the report alone."""

from typing import Any

import pandas as pd

from incentive_bandits.names import change_title, title
from incentive_bandits.replication import published
from incentive_bandits.tables import paper
from incentive_bandits.tables.formats import Cell, Math, Table, estimate

Rows = list[dict[str, Any]]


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


def ablation(variants: Rows) -> Table:
    rows = [
        [
            change_title(v),
            str(v["table"]),
            f"{v['agree']} of {v['cells']}",
            f"{v['median_percent_moved']:.1f}%",
            f"{v['max_percent_moved']:.1f}%",
            "" if v["change"] == "none" else ("yes" if v["decided"] else "no"),
        ]
        for v in variants
    ]
    return Table(["Change", "Table", "Agree", "Median move", "Largest move", "Decided"], rows, 1)


def tuning(choices: Rows) -> Table:
    rows = [
        [
            title(c["policy"]),
            str(c["breakpoints"]),
            f"{c['paper_constant']:g}",
            f"{c['best_constant']:g}",
            estimate(c["excess"], c["excess_se"], 1) if c["excess_se"] else "none",
            "yes" if c["distinguishable"] else "no",
        ]
        for c in choices
    ]
    header: list[Cell] = ["Policy", paper.symbol("β", "T"), "Paper", "Best", "Excess", "Worse"]
    return Table(header, rows, text_columns=1)


def drift(totals: pd.DataFrame) -> Table:
    """Pseudo-regret at the two ends of one protocol's sweep."""
    regret = totals[totals["metric"] == "pseudo_regret"]
    low, high = regret["slope"].min(), regret["slope"].max()
    columns = [("linear", low), ("linear", high), ("saturating", high)]
    rows = []
    for (environment, policy), group in regret.groupby(["environment", "policy"], sort=False):
        means = group.set_index(["drift", "slope"])["mean"].to_dict()
        rows.append([title(environment), title(policy), *(f"{means[c]:.0f}" for c in columns)])
    header = [f"Slope {low:g}", f"Slope {high:g}", f"{high:g}, capped"]
    return Table(["Environment", "Policy", *header], rows, text_columns=2)
