"""Table 2: total regret and compensation for each number of breakpoints."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, csv_bytes, read_named
from incentive_bandits.paper import aggregate, showing, tabular
from incentive_bandits.paper.aggregate import METRICS

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs
    from incentive_bandits.paper.setup import Setup

TITLE = "Total regret and compensation under abrupt change"
SUBSCRIPTS = {"ucb1": "U", "swucb": "S", "ducb": "D"}
_CONSTANTS = {
    "setting": Math("Breakpoints", r"$\beta_T$"),
    "gamma_c": Math("γ<sub>C</sub>", r"$\gamma_C$"),
    "tau_c": Math("τ<sub>C</sub>", r"$\tau_C$"),
}
_SIDE_BY_SIDE = 4  # So many policies fit the paper's column.


def runs(design: Design) -> list[Labelled]:
    family, table = design.protocol.abrupt, design.config.paper.table2
    return [
        run
        for row in map(design.constants, table.breakpoints if table else [])
        for run in design.runs(
            family,
            family.at(row),
            table=2,
            setting=row.breakpoints,
            gamma_c=row.gamma_c,
            tau_c=row.tau_c,
        )
    ]


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    return {"csv": csv_bytes(aggregate.cells(runs))}


def render(data: Path, setup: Setup) -> dict[str, bytes]:
    cells = read_named(data)
    symbols, policies = tabular.Symbols(cells, SUBSCRIPTS, setup), list(cells["policy"].unique())
    size = _SIDE_BY_SIDE if len(policies) <= _SIDE_BY_SIDE else len(SUBSCRIPTS)
    blocks = [policies[start : start + size] for start in range(0, len(policies), size)]
    tables = [_as_printed(cells, block, symbols) for block in blocks]
    return {
        "csv": csv_bytes(_wide(cells)),
        "tex": tabular.latex(tables + symbols.key(), tabular.means(cells)),
        "md": tabular.markdown(beside_paper(cells, setup), cells, setup),
    }


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    return tabular.shown(files, config, "table2", TITLE, beside_paper)


def beside_paper(cells: pd.DataFrame, setup: Setup) -> Table:
    """For each number of breakpoints, the paper's row if the protocol is graded, and then ours."""
    columns = _columns(list(cells["policy"].unique()))
    rows: list[list[Cell]] = []
    for constants, group in tabular.compared(cells, setup.graded).groupby(list(_CONSTANTS)):
        values = group.set_index(["policy", "metric"]).loc[columns]
        start = [f"{constant:g}" for constant in constants]
        if setup.graded:
            rows.append([*start, "Paper", *values["theirs"]])
            start = [*("" for _ in constants), "Ours"]
        rows.append([*start, *values["ours"]])
    header: list[Cell] = [
        *_CONSTANTS.values(),
        *["Source"] * setup.graded,
        *(f"{setup.name(policy)} {metric}" for policy, metric in columns),
    ]
    return Table(header, rows, text_columns=len(header))


def _as_printed(cells: pd.DataFrame, policies: list[str], symbols: tabular.Symbols) -> Table:
    columns = _columns(policies)
    rows = []
    for constants, group in cells.groupby(list(_CONSTANTS)):
        means = group.set_index(["policy", "metric"]).loc[columns]["mean"]
        rows.append([*(f"{constant:g}" for constant in constants), *map("{:.1f}".format, means)])
    return Table([*_CONSTANTS.values(), *(symbols.of(*column) for column in columns)], rows)


def _columns(policies: list[str]) -> list[tuple[str, str]]:
    """The paper's regrets, its compensations, and then a pair for each further policy."""
    theirs = [(policy, m) for m in METRICS for policy in policies if policy in SUBSCRIPTS]
    return theirs + [
        (policy, m) for policy in policies if policy not in SUBSCRIPTS for m in METRICS
    ]


def _wide(cells: pd.DataFrame) -> pd.DataFrame:
    wide = cells[list(_CONSTANTS)].drop_duplicates().reset_index(drop=True)
    for policy, metric in _columns(list(cells["policy"].unique())):
        own = cells[(cells["policy"] == policy) & (cells["metric"] == metric)]
        wide[f"{metric}_{policy}"] = own["mean"].to_numpy()
        wide[f"{metric}_{policy}_se"] = own["se"].to_numpy()
    return wide.rename(columns={"setting": "breakpoints"})
