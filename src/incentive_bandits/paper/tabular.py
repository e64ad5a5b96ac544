"""What the tables share: LaTeX that fits the paper's column, and our values beside the paper's."""

import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, estimate, percent
from incentive_bandits.display.names import noun
from incentive_bandits.paper import published, showing
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.setup import Setup

MISMATCH = "✗"
_LETTERS = {"regret": "R", "compensation": "C"}


def latex(tables: Iterable[Table], note: str) -> bytes:
    """The tables one under another, in \\footnotesize, and each spread across the line."""
    blocks = [
        table.latex()
        .replace(r"\begin{tabular}{@{}", r"\begin{tabular*}{\linewidth}{@{\extracolsep{\fill}}")
        .replace("\\end{tabular}\n", r"\end{tabular*}\par")
        for table in tables
    ]
    lines = [
        *(f"% {line}" for line in textwrap.wrap(note, 98)),
        r"% Needs \usepackage{booktabs}.",
        r"{\footnotesize\setlength{\tabcolsep}{1pt}\noindent",
        "\n\\smallskip\\noindent\n".join(blocks) + "}",
    ]
    return "\n".join([*lines, ""]).encode()


class Symbols:
    """R and C with a subscript for each policy. `theirs` has the subscripts in the paper."""

    def __init__(self, cells: pd.DataFrame, theirs: Mapping[str, str], setup: Setup) -> None:
        self.subscripts, self._setup = dict(theirs), setup
        self._numbered: list[str] = []
        for name in cells["policy"].unique():
            if name in theirs:
                continue
            if re.fullmatch("[A-Za-z][A-Za-z0-9]{1,3}", name):
                self.subscripts[name] = rf"\mathrm{{{name}}}"
            else:  # It would not fit, or is not safe in a formula.
                self._numbered.append(name)
                self.subscripts[name] = str(len(self._numbered))

    def of(self, policy: str, metric: str) -> Math:
        return Math(metric, f"${_LETTERS[metric]}_{{{self.subscripts[policy]}}}$")

    def key(self) -> list[Table]:
        """A table of the policies that have a label or a numbered subscript, if there are any."""
        rows: list[list[Cell]] = [
            ["" if place else Math(subscript, f"${subscript}$"), line]
            for name, subscript in self.subscripts.items()
            if name in self._numbered or name in self._setup.labels
            for place, line in enumerate(textwrap.wrap(self._setup.name(name), 36))
        ]
        return [Table(["Subscript", "Policy"], rows, text_columns=2)] if rows else []


def means(cells: pd.DataFrame) -> str:
    """What the values are."""
    return (
        f"Our values are mean totals over {cells['repetitions'].iloc[0]:,} repetitions, and the "
        f"regret is {noun(cells['regret'].iloc[0])}."
    )


def markdown(table: Table, cells: pd.DataFrame, setup: Setup) -> bytes:
    """A table of `compared` values, and how to read it."""
    reading = _reading(cells, setup.graded)
    return f"{table.markdown()}\n{means(cells)} {reading}\n".encode()


def _reading(cells: pd.DataFrame, graded: bool) -> str:
    errors = "Each of our values has its standard error after ±."
    if not graded:
        return errors
    theirs = published.published().groupby("table")["paper_repetitions"].first()
    return (
        f"{errors} In brackets is how far ours may lie from the paper's value and still match. "
        f"We treat the paper's values as means of {theirs[cells['table'].iloc[0]]:,} repetitions. "
        f"{MISMATCH} marks a value that does not match."
    )


def compared(cells: pd.DataFrame, graded: bool) -> pd.DataFrame:
    """With `ours` and `theirs` as text. `theirs` is empty where there is nothing to compare."""
    known = published.compare(cells if graded else cells.iloc[:0])
    known = known[[*published.CELL, "paper", "agrees"]].assign(
        allowed=published.percent_allowed(known)
    )
    both = cells.astype({"setting": float}).merge(known, on=published.CELL, how="left")
    rows = both.to_dict("records")
    return both.assign(ours=list(map(_ours, rows)), theirs=list(map(_theirs, rows)))


def shown(
    files: Outputs,
    config: showing.Config,
    rule: str,
    heading: str,
    beside_paper: Callable[[pd.DataFrame, Setup], Table],
) -> showing.Item:
    """Table 2 or 3 for the report: our values under each protocol, beside any of the paper's."""
    versions, agrees, reading = [], {}, ""
    for setup, cells in showing.by_protocol(files, config, rule):
        caption, table = f"The regret is {noun(setup.regret)}.", beside_paper(cells, setup)
        versions.append(showing.version(files, rule, setup.protocol, caption, table))
        if setup.graded:
            agrees[setup.protocol] = published.compare(cells)["agrees"]
        reading = _reading(cells, bool(agrees))
    return showing.Item(rule, heading, showing.matching(agrees, "values"), versions, reading)


def _ours(cell: Any) -> str:
    differs = pd.notna(cell["paper"]) and not cell["agrees"]
    text = estimate(cell["mean"], cell["se"]) + f" {MISMATCH}" * differs
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _theirs(cell: Any) -> str:
    if pd.isna(cell["paper"]):
        return ""
    return f"{cell['paper']:.1f}\N{NO-BREAK SPACE}({percent(cell['allowed'])})"
