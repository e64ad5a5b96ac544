"""Tables 1 to 3, laid out as in the paper."""

from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, csv_bytes, estimate
from incentive_bandits.display.names import title
from incentive_bandits.paper.theorems import BOUNDS, METRICS, SCHEMES

_SUBSCRIPTS = {"ucb1": "U", "swucb": "S", "ducb": "D", "epsilon_greedy": "εG", "thompson": "T"}
_LETTERS = {"regret": "R", "compensation": "C"}
_GREEK = {"β": r"\beta", "γ": r"\gamma", "τ": r"\tau", "ε": r"\varepsilon "}


def symbol(letter: str, subscript: str) -> Math:
    latex = f"${letter}_{{{subscript}}}$".translate(str.maketrans(_GREEK))
    return Math(f"{letter}<sub>{subscript}</sub>", latex)


def schemes() -> pd.DataFrame:
    return pd.DataFrame(
        {
            "environment": family,
            "policy": policy,
            "algorithm": 3 if family == "abrupt" else 4,
            "theorems": " and ".join(str(BOUNDS[policy, metric].theorem) for metric in METRICS),
            **{metric: f"T^({BOUNDS[policy, metric].horizon})" for metric in METRICS},
        }
        for policy, family in SCHEMES.items()
    )


def layout1() -> Table:
    rows: list[list[Cell]] = []
    for row in schemes().to_dict("records"):
        powers = [BOUNDS[row["policy"], metric].horizon for metric in METRICS]
        orders = [Math(f"Õ(T<sup>{p}</sup>)", rf"$\tilde{{O}}(T^{{{p}}})$") for p in powers]
        scheme = f"Alg. {row['algorithm']} + {title(row['policy'])}"
        rows.append([title(row["environment"]), scheme, row["theorems"], *orders])
    return Table(["Environment", "Scheme", "Theorems", "Regret", "Compensation"], rows, 5)


def layout2(cells: pd.DataFrame) -> Table:
    """A row for each β. The columns are the three regrets, then the three compensations."""
    columns = [(p, metric) for metric in METRICS for p in cells["policy"].unique()]
    header = [symbol("β", "T"), symbol("γ", "C"), symbol("τ", "C"), *map(_quantity, columns)]
    rows: list[list[Cell]] = []
    for constants, group in cells.groupby(["setting", "gamma_c", "tau_c"]):
        keyed = group.set_index(["policy", "metric"])
        rows.append([*(f"{c:g}" for c in constants), *(with_error(keyed.loc[c]) for c in columns)])
    return Table(header, rows)


def layout3(cells: pd.DataFrame) -> Table:
    """A column for each V_T. Each policy has a row of regrets and one of compensations."""
    header: list[Cell] = [symbol("V", "T"), *(f"{v:g}" for v in cells["setting"].unique())]
    rows: list[list[Cell]] = [
        [_quantity(quantity), *(with_error(cell) for _, cell in group.iterrows())]
        for quantity, group in cells.groupby(["policy", "metric"], sort=False)
    ]
    return Table(header, rows, text_columns=1, rules_before=range(2, len(rows), 2))


def with_error(cell: Any) -> str:
    return estimate(cell["mean"], cell["se"], decimals=2)


def table1() -> dict[str, bytes]:
    return _files(layout1(), schemes(), "The orders that the paper claims, up to logarithms.")


def table2(tidy: Path) -> dict[str, bytes]:
    cells = pd.read_csv(tidy)
    wide = cells[["setting", "gamma_c", "tau_c"]].drop_duplicates().reset_index(drop=True)
    for metric in METRICS:
        for policy, group in cells[cells["metric"] == metric].groupby("policy", sort=False):
            wide[f"{metric}_{policy}"] = group["mean"].to_numpy()
            wide[f"{metric}_{policy}_se"] = group["se"].to_numpy()
    wide = wide.rename(columns={"setting": "breakpoints"})
    return _files(layout2(cells), wide, _note(cells))


def table3(tidy: Path) -> dict[str, bytes]:
    cells = pd.read_csv(tidy)
    wide = cells[["policy", "metric"]].drop_duplicates().reset_index(drop=True)
    for budget, group in cells.groupby("setting"):
        wide[f"budget_{budget:g}"] = group["mean"].to_numpy()
        wide[f"budget_{budget:g}_se"] = group["se"].to_numpy()
    return _files(layout3(cells), wide, _note(cells))


def legend(cells: pd.DataFrame) -> str:
    policies = ", ".join(f"{_SUBSCRIPTS[p]} is {title(p)}" for p in cells["policy"].unique())
    return f"R is {title(cells['regret'].iloc[0]).lower()} and C compensation; {policies}."


def _quantity(key: Any) -> Math:
    policy, metric = key
    return symbol(_LETTERS[metric], _SUBSCRIPTS[policy])


def _note(cells: pd.DataFrame) -> str:
    repetitions = cells["repetitions"].iloc[0]
    return f"Mean ± standard error over {repetitions:,} repetitions. {legend(cells)}"


def _files(table: Table, frame: pd.DataFrame, note: str) -> dict[str, bytes]:
    return {
        "csv": csv_bytes(frame),
        "tex": f"% {note}\n% Needs \\usepackage{{booktabs}}.\n{table.latex()}".encode(),
        "md": f"{table.markdown()}\n{note}\n".encode(),
    }
