"""What the tables share: LaTeX that fits the paper's column, and our values beside the paper's."""

import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Math, Table, estimate
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper import published, showing
from incentive_bandits.paper.outputs import Outputs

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

    def __init__(self, cells: pd.DataFrame, theirs: Mapping[str, str]) -> None:
        self.theirs, self.subscripts = theirs, dict(theirs)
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
        latex = f"${_LETTERS[metric]}_{{{self.subscripts[policy]}}}$"
        return Math(self.in_words(policy, metric), latex)

    def key(self) -> list[Table]:
        """A table of the policies whose subscript is a number, if there are any."""
        rows = [
            ["" if place else self.subscripts[name], line]
            for name in self._numbered
            for place, line in enumerate(textwrap.wrap(name, 36))
        ]
        return [Table(["Subscript", "Policy"], rows, text_columns=2)] if rows else []

    def in_words(self, policy: str, metric: str) -> str:
        return f"{title(policy) if policy in self.theirs else policy} {metric}"


def means(cells: pd.DataFrame) -> str:
    """What the values are."""
    return (
        f"Our values are mean totals over {cells['repetitions'].iloc[0]:,} repetitions, and the "
        f"regret is {noun(cells['regret'].iloc[0])}."
    )


def note(cells: pd.DataFrame) -> str:
    """How to read a table of `compared` values."""
    theirs = published.published().groupby("table")["paper_repetitions"].first()
    count = theirs[cells["table"].iloc[0]]
    wider = (cells["repetitions"].iloc[0] / count) ** 0.5
    errors = f", so its standard errors are about {wider:.1f} times ours" if wider > 1.5 else ""
    return (
        f"{means(cells)} Each has its standard error after ±. We take the paper's values as means "
        f"over {count:,} repetitions{errors}. {MISMATCH} marks a value that does not match, after "
        "allowing for the sampling error of both."
    )


def compared(cells: pd.DataFrame) -> pd.DataFrame:
    """With `ours` and `theirs` as text. `theirs` is empty where the paper has no such value."""
    known = published.compare(cells)[[*published.CELL, "paper", "agrees"]]
    both = cells.astype({"setting": float}).merge(known, on=published.CELL, how="left")
    rows = both.to_dict("records")
    theirs = ["" if pd.isna(cell["paper"]) else f"{cell['paper']:.1f}" for cell in rows]
    return both.assign(ours=list(map(_ours, rows)), theirs=theirs)


def shown(
    files: Outputs,
    config: showing.Config,
    rule: str,
    heading: str,
    beside_paper: Callable[[pd.DataFrame], Table],
) -> showing.Item:
    """Table 2 or 3 for the report: our values beside the paper's, under each protocol."""
    versions, agrees, path = [], {}, f"tidy/{{}}/{rule}.csv"
    for protocol, cells in showing.data_by_protocol(files, config, path).items():
        versions.append(showing.version(files, rule, protocol, note(cells), beside_paper(cells)))
        agrees[protocol] = published.compare(cells)["agrees"]
    return showing.Item(rule, heading, showing.matching(agrees, "values"), versions)


def _ours(cell: Any) -> str:
    differs = pd.notna(cell["paper"]) and not cell["agrees"]
    text = estimate(cell["mean"], cell["se"]) + f" {MISMATCH}" * differs
    return text.replace(" ", "\N{NO-BREAK SPACE}")
