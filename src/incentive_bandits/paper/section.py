"""The tables and the finding of the report's part on the paper's own items."""

from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, estimate
from incentive_bandits.display.names import capital, in_full, out_of, settings_of, title
from incentive_bandits.paper import comparison, published
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.places import place
from incentive_bandits.paper.theorems import METRICS


def findings(files: Outputs) -> list[Finding]:
    if "comparison.csv" not in files or (cells := files.frame("comparison.csv")).empty:
        return []
    scores = comparison.scores(cells, ["protocol"]).to_dict("records")
    outcomes = comparison.coming_out(cells)
    sentences = [
        f"{capital(settings_of(s['protocol']))} match {out_of(s['agree'], s['cells'])} values "
        "in the paper's tables."
        for s in scores
    ]
    if outcomes.get("as_published") and outcomes.get("as_written") is False:
        sentences.append(
            "So the printed numbers can be reproduced, but with settings that differ from those "
            "that the text describes."
        )
    rows = [
        [
            capital(settings_of(s["protocol"])),
            f"{s['agree']} of {s['cells']}",
            f"{s['median_percent_off']:.1f}%",
            f"{s['max_percent_off']:.1f}%",
        ]
        for s in scores
    ]
    table = Table(["Settings", "Values that match", "Typical difference", "Largest"], rows, 1)
    headline, holds = comparison.headline(cells), any(outcomes.values())
    brief = " ".join(sentences[: len(scores)])
    return [Finding(Part.REPLICATION, headline, sentences, table, "comparison", holds, brief)]


def doubtful(cells: pd.DataFrame) -> Table:
    """What the count of matches hides: the values that are far off by their standard errors."""
    near = cells[cells["protocol"].map(comparison.coming_out(cells)).astype(bool)]
    rows = [
        [
            f"{capital(in_full(c['policy']))}, {c['metric']}",
            f"{place(c['table'], c['setting'])}, under {settings_of(c['protocol'])}",
            f"{c['mean']:.1f}",
            f"{c['paper']:.1f}",
            f"{c['z']:+.1f}",
            f"yes, within {published.MAX_RELATIVE:.0%}" if c["agrees"] else "no",
        ]
        for c in near[near["z"].abs() > published.MAX_Z].to_dict("records")
    ]
    return Table(["Value", "Where", "Ours", "Paper", "z", "Matches"], rows, text_columns=2)


def beside_paper(tidy: pd.DataFrame) -> Table:
    """One protocol's Table 2 or 3, with the printed value and z beside each of ours."""
    compared = published.compare(tidy)[[*published.CELL, "paper", "z", "agrees"]]
    cells = tidy.astype({"setting": float}).merge(compared, on=published.CELL, how="left")
    rows: list[list[Cell]] = []
    for (policy, setting), group in cells.groupby(["policy", "setting"]):
        by_metric = {cell["metric"]: cell for cell in group.to_dict("records")}
        shown = [part for metric in METRICS for part in _side_by_side(by_metric[metric])]
        rows.append([capital(in_full(policy)), f"{setting:g}", *shown])
    change = "Breakpoints" if tidy["table"].iloc[0] == 2 else "Variation budget"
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
        row = [capital(in_full(policy))]
        for cell in group.to_dict("records"):
            value = known.get((*(printed[str(policy)] or ()), policy, cell["metric"]))
            row.append(estimate(cell["mean"], cell["se"], 1) + (f" ({value:.1f})" if value else ""))
        rows.append(row)
    return Table(["At the horizon", title(regret), "Compensation"], rows, text_columns=1)
