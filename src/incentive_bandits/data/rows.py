"""Naming the row of a log that is at fault."""

from typing import Any

from incentive_bandits.data.text import readable
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown


def first_row(cells: Any, among: Any) -> str:
    """The place and the value of the first of a log's cells for which `among` is true."""
    place = int(among.argmax())
    value = shown(readable(str(cells.iloc[place])))
    return f"{cells.index.name} {cells.index[place]}: the {cells.name} {value}"


def refuse_rows(cells: Any, bad: Any, problem: str) -> None:
    if bad.any():
        raise InputError(f"{first_row(cells, bad)} {problem}")
