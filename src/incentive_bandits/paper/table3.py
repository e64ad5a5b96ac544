"""Table 3: total regret and compensation for each variation budget."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, csv_bytes, read_named
from incentive_bandits.paper import aggregate, showing, tabular

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs
    from incentive_bandits.paper.setup import Setup

TITLE = "Total regret and compensation under continuous change"
SUBSCRIPTS = {"ucb1": "U", "epsilon_greedy": r"\epsilon G", "thompson": "T"}
_BUDGET = Math("Variation budget V<sub>T</sub>", "$V_T$")


def runs(design: Design) -> list[Labelled]:
    family, table = design.protocol.continuous, design.config.paper.table3
    return [
        run
        for budget in (table.budgets if table else [])
        for run in design.runs(
            family,
            family.table3_at(budget),
            table=3,
            setting=budget,
            follows_budget=family.table3_environment == "follows_budget",
        )
    ]


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    return {"csv": csv_bytes(aggregate.cells(runs))}


def render(data: Path, setup: Setup) -> dict[str, bytes]:
    cells = read_named(data)
    symbols = tabular.Symbols(cells, SUBSCRIPTS, setup)
    return {
        "csv": csv_bytes(_wide(cells)),
        "tex": tabular.latex([_as_printed(cells, symbols), *symbols.key()], tabular.means(cells)),
        "md": tabular.markdown(beside_paper(cells, setup), cells, setup),
    }


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    return tabular.shown(files, config, "table3", TITLE, beside_paper)


def beside_paper(cells: pd.DataFrame, setup: Setup) -> Table:
    """For each policy and metric, the paper's row if there is one to compare, and then ours."""
    rows: list[list[Cell]] = []
    values = tabular.compared(cells, setup.graded)
    for (policy, metric), row in values.groupby(["policy", "metric"], sort=False):
        name = f"{setup.name(str(policy))} {metric}"
        if setup.graded and policy in SUBSCRIPTS:
            rows += [[name, "Paper", *row["theirs"]], ["", "Ours", *row["ours"]]]
        else:
            rows.append([name, *["Ours"] * setup.graded, *row["ours"]])
    header: list[Cell] = [_BUDGET, *["Source"] * setup.graded, *_budgets(cells)]
    return Table(header, rows, text_columns=len(header))


def _as_printed(cells: pd.DataFrame, symbols: tabular.Symbols) -> Table:
    rows: list[list[Cell]] = [
        [symbols.of(str(policy), str(metric)), *map("{:.1f}".format, row["mean"])]
        for (policy, metric), row in cells.groupby(["policy", "metric"], sort=False)
    ]
    return Table([_BUDGET, *_budgets(cells)], rows, 1, rules_before=range(2, len(rows), 2))


def _budgets(cells: pd.DataFrame) -> list[str]:
    return [f"{budget:g}" for budget in cells["setting"].unique()]


def _wide(cells: pd.DataFrame) -> pd.DataFrame:
    wide = cells[["policy", "metric"]].drop_duplicates().reset_index(drop=True)
    for budget, group in cells.groupby("setting"):
        wide[f"budget_{budget:g}"] = group["mean"].to_numpy()
        wide[f"budget_{budget:g}_se"] = group["se"].to_numpy()
    return wide
