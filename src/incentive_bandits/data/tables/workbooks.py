"""The first sheet of an Excel workbook, and names as its cells show them."""

import re
from typing import Any

import pandas as pd

from incentive_bandits.data.tables.cells import OPENING_ROWS
from incentive_bandits.support.messages import listed, shown

DIGITS = 15
"""Excel keeps only so many digits of a number."""


def other_sheets(book: Any) -> list[str]:
    """A notice, if any sheet after the first holds anything."""
    first, *others = book.worksheets
    filled = [
        shown(sheet.title)
        for sheet in others
        for top in [sheet.iter_rows(max_row=OPENING_ROWS, values_only=True)]
        if any(cell is not None for row in top for cell in row)
    ]
    notice = f"Read only the first sheet, {shown(first.title)}, and not {listed(filled)}."
    return [notice] * bool(filled)


def as_shown(book: Any, names: pd.Series, column: int) -> pd.Series:
    """Numbers gain the zeros that their cells show, as in 007 or 1.10."""
    if not any(type(name) in (int, float) for name in names):
        return names
    cells = book.worksheets[0].iter_rows(min_col=column + 1, max_col=column + 1)
    padded = {row: text for row, (cell,) in enumerate(cells, 1) if (text := _padded(cell))}
    shown_names = [padded.get(row, name) for row, name in enumerate(names, 1)]
    return pd.Series(shown_names, names.index, object)


def _padded(cell: Any) -> str | None:
    form = re.fullmatch(r"0+(?:\.(0+))?", cell.number_format or "")
    if not form or type(cell.value) not in (int, float) or abs(cell.value) >= 10**DIGITS:
        return None
    text = f"{cell.value:0{len(form[0])}.{len(form[1] or '')}f}"
    return text if float(text) == cell.value else None  # Rounding could merge two arms.
