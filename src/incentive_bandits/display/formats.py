"""One table in every format, with the user's text kept as text in each."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from tabulate import tabulate

from incentive_bandits.display.latex import escaped, needs_fonts
from incentive_bandits.display.names import listed


@dataclass(frozen=True)
class Math:
    """A cell of ours that LaTeX sets as mathematics. `text` may hold <sub> and <sup>."""

    text: str
    latex: str


Cell = str | Math


@dataclass(frozen=True)
class Table:
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    text_columns: int = 0
    """How many columns, from the left, are left-aligned."""
    rules_before: Sequence[int] = ()
    """Rows that start a group."""

    def text(self) -> str:
        return self._tabulate("simple", [[str(cell) for cell in row] for row in self._all()])

    def markdown(self) -> str:
        cells = [[_markdown(cell) for cell in row] for row in self._all()]
        return self._tabulate("pipe", cells) + "\n"

    def latex(self) -> str:
        """A tabular that needs the booktabs package."""
        header, *rows = (" & ".join(map(_latex, row)) + r" \\" for row in self._all())
        for index in self.rules_before:
            rows[index] = f"\\midrule\n{rows[index]}"
        columns = "".join(side[0] for side in self._alignment())
        start = [f"\\begin{{tabular}}{{@{{}}{columns}@{{}}}}", r"\toprule", header, r"\midrule"]
        comments = [f"% Note: {notice}" for notice in self.latex_notices()]
        return "\n".join([*comments, *start, *rows, r"\bottomrule", r"\end{tabular}", ""])

    def latex_notices(self) -> list[str]:
        """Which of the texts will stop pdflatex, if any."""
        cells = dict.fromkeys(cell for row in self._all() for cell in row if isinstance(cell, str))
        if not (odd := [repr(cell) for cell in cells if needs_fonts(cell)]):
            return []
        return [f"pdflatex cannot set {listed(odd)} unless your document loads a font for it."]

    def _all(self) -> list[Sequence[Cell]]:
        return [self.header, *self.rows]

    def _alignment(self) -> list[str]:
        return ["left" if i < self.text_columns else "right" for i in range(len(self.header))]

    def _tabulate(self, style: str, cells: list[list[str]]) -> str:
        align = self._alignment()
        return tabulate(cells[1:], cells[0], style, disable_numparse=True, colalign=align)


def latex_figure(name: str, caption: Sequence[Cell]) -> str:
    """A float that sets NAME.pdf at its own size. The caption's parts are joined as they are."""
    notices = Table(caption, []).latex_notices()
    lines = [
        rf"% Needs \usepackage{{graphicx}}, and {name}.pdf beside your document.",
        *(f"% Note: {notice}" for notice in notices),
        r"\begin{figure}",
        r"\centering",
        rf"\includegraphics{{{name}.pdf}}",
        rf"\caption{{{''.join(map(_latex, caption))}}}",
        rf"\label{{fig:{name}}}",
        r"\end{figure}",
    ]
    return "\n".join([*lines, ""])


def _latex(cell: Cell) -> str:
    return cell.latex if isinstance(cell, Math) else escaped(cell)


def _markdown(cell: Cell) -> str:
    return cell.text if isinstance(cell, Math) else markdown_text(cell)


def markdown_text(text: str) -> str:
    escaped = re.sub(r"([\\`*\[\]|$~]|\b_|_\b)", r"\\\1", text)
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def estimate(mean: float, se: float, decimals: int | None = None) -> str:
    """`mean ± se`, by default with the decimals that show the error's first digit or more."""
    if decimals is None:
        decimals = min(6, max(1, math.ceil(-math.log10(se)))) if se > 0 else 1
    style = f".{decimals}f" if abs(mean) < 1e9 else ".2e"
    return f"{mean:{style}}" + ("" if math.isnan(se) else f" ± {se:{style}}")


def percent(value: float) -> str:
    """With two digits or more: 1.4% or 28%."""
    return f"{value:.{int(value < 9.95)}f}%"


def csv_bytes(frame: pd.DataFrame, digits: int | None = 6) -> bytes:
    """A CSV in which no cell is a spreadsheet formula: such text gains a leading apostrophe.

    Six significant digits are far below any standard error here, and hide the last-bit
    differences between the maths libraries of different platforms.
    """
    safe = frame.copy()
    for column in frame.select_dtypes(exclude=["number", "bool"]):
        texts = [value for value in frame[column].unique() if isinstance(value, str)]
        formulas = {text: f"'{text}" for text in texts if re.match(r"\s*[-=+@]", text)}
        safe[column] = frame[column].replace(formulas)
    style = f"%.{digits}g" if digits else None
    return safe.to_csv(index=False, float_format=style, lineterminator="\n").encode()


def read_named(file: Path) -> pd.DataFrame:
    """A CSV of ours that holds users' names. `NA`, `1.10` and `=x` come back as they were given."""
    names = dict.fromkeys(
        ["policy", "problem", "title"], lambda text: re.sub(r"^'(?=\s*[-=+@])", "", text)
    )
    return pd.read_csv(file, converters=names, keep_default_na=False, na_values=[""])
