"""A table of means: a file as spreadsheets and programs save it, a DataFrame or an array."""

import io
from itertools import chain, islice
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import Field, StrictBool

from incentive_bandits.data.reading import Reading
from incentive_bandits.data.tables.cells import (
    OPENING_ROWS,
    DecimalMarks,
    Name,
    Row,
    blaming,
    grouped,
    number,
    rows_of,
)
from incentive_bandits.data.tables.columns import TIME_WORDS, Column, likely_arms, named_arms
from incentive_bandits.data.tables.header import commented_header, delimiter_of, find_header
from incentive_bandits.data.text import read_text
from incentive_bandits.model.board import Ints
from incentive_bandits.model.environments import Table
from incentive_bandits.model.settings import MAX_ARMS, MAX_MAGNITUDE, Settings
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown, unknown
from incentive_bandits.support.words import counted

MAX_MEGABYTES = 64
_TOO_SHORT = "Add rows, lower the horizon, or add a column t so that each row holds until the next."


class TableSettings(Settings):
    kind: str
    path: Any
    arms: Annotated[list[Name], Field(min_length=2)] | None = None
    time: Name | None = None
    header: StrictBool | None = None


def is_in_memory(value: object) -> bool:
    """Whether it is a DataFrame or a two-dimensional array, without importing pandas."""
    return getattr(value, "ndim", 0) == 2


def read_means(source: Any, settings: TableSettings) -> Reading:
    if isinstance(source, Path):
        name, text = str(source), read_text(source, MAX_MEGABYTES)
        with blaming(name):
            return _parse(name, text, delimiter_of(text), [], settings)
    name, (text, header) = f"the {type(source).__name__}", _as_text(source, settings.time or "t")
    with blaming(name):
        return _parse(name, text, ",", None, settings.model_copy(update={"header": header}))


def _as_text(data: Any, time: str) -> tuple[str, bool]:
    """One reader serves files and objects alike. Floats survive the round trip exactly."""
    import pandas as pd

    frame = pd.DataFrame(data)
    frame.columns = [" ".join(map(str, c)).strip() if type(c) is tuple else c for c in frame]
    exact = {name: float for name, kind in frame.dtypes.items() if kind in (bool, np.float32)}
    # An index is no arm. It is kept only where it might hold the steps.
    name = frame.index.name
    unnamed = frame.index.names == [None] and not isinstance(frame.index, pd.RangeIndex)
    index = unnamed or str(name).lower() in {time.lower(), *TIME_WORDS}
    header = isinstance(data, pd.DataFrame)
    return frame.astype(exact).to_csv(header=header, index=index, na_rep="NaN"), header


def _parse(
    source: str, text: str, delimiter: str, comments: list[Row] | None, settings: TableSettings
) -> Reading:
    rows = rows_of(io.StringIO(text), delimiter, comments)
    opening = list(islice(rows, OPENING_ROWS))
    header, first = find_header(opening, settings.header, settings.time or "t", delimiter)
    if not header and settings.header is None:
        header = commented_header(comments or [], opening[first])
    headings: list[Any] = header or [None] * max(len(cells) for _, cells in opening[first:])
    columns = [Column(place, heading) for place, heading in enumerate(headings, start=1)]
    time = _time_column(columns, settings.time)

    times, lines = [], []
    for line, cells in chain(opening[first:], rows):
        if len(cells) > len(columns):
            raise InputError(
                f"line {line} has more cells than the {len(columns)} named columns. Name every "
                "column; with decimal commas, separate the cells by semicolons."
            )
        for column, cell in zip(columns, chain(cells, [""] * len(columns)), strict=False):
            if column is time:
                times.append(cell)
            else:
                column.add(cell, line)
        lines.append(line)

    for line, cells in (comments or []) if columns[0].remarks else []:
        if line > opening[0][0] and len(cells) == len(columns):
            raise InputError(f"line {line} could be a comment or a row. Remove it, or its #.")

    others = [column for column in columns if column is not time]
    arms = named_arms(others, settings.arms) if settings.arms else likely_arms(others, bool(time))
    used = {column.place for column in arms}
    left_out = [
        f"'{column.heading}'" if column.heading else f"column {column.place}"
        for column in others
        if column.place not in used and (column.heading or column.numbers + column.remarks)
    ]
    remarks = (f"Left out: {', '.join(left_out)}.",) if left_out else ()
    if not 2 <= len(arms) <= MAX_ARMS:
        limits = f"give from 2 to {MAX_ARMS:,} arms, one column each, not {len(arms):,}."
        raise InputError(" ".join([limits, *remarks]))
    for column in arms:
        column.check()
    DecimalMarks.joined(column.marks for column in arms).check()

    table = Table(
        kind="table",
        starts=_starts(times, lines) if time else np.arange(1, len(lines) + 1),
        rows=np.array([column.values for column in arms]).T.copy(),
        names=tuple(column.heading or f"column {column.place}" for column in arms),
    )
    extent, steps = counted(len(lines), "row"), None if time else len(lines)
    return Reading(source, table, extent, remarks, np.array(lines), steps, _TOO_SHORT)


def _time_column(columns: list[Column], stated: str | None) -> Column | None:
    found = [column for column in columns if column.name in ((stated,) if stated else ("t", "T"))]
    if len(found) > 1:
        raise InputError(f"two columns are named {found[0].name}. Remove one.")
    if stated and not found:
        raise InputError(f"time: {unknown('column', stated, [c.name for c in columns])}")
    return found[0] if found else None


def _starts(cells: list[str], lines: list[int]) -> Ints:
    """Read 1.001 or 1,001 as decimals or as thousands, if only one of those gives steps."""
    readings, faults = [], []
    for read in (number, grouped):
        try:
            readings.append(_checked([read(cell) for cell in cells], cells, lines))
        except InputError as error:
            faults.append(error)
    if not readings:
        raise faults[-1]
    for row in np.flatnonzero(readings[0] != readings[-1])[:1]:
        raise InputError(
            f"line {lines[row]}, column t: {shown(cells[row])} could be {readings[0][row]} or "
            f"{readings[1][row]}. Write it without a separator."
        )
    return readings[0]


def _checked(values: list[float | None], cells: list[str], lines: list[int]) -> Ints:
    for value, cell, line in zip(values, cells, lines, strict=True):
        if value is None or abs(value) > MAX_MAGNITUDE or not value.is_integer():
            problem = f"{shown(cell)} is not a plain whole number. Write it like 1001."
            problem = problem if cell else "the cell is missing. Fill it in."
            raise InputError(f"line {line}, column t: {problem}")
    starts = np.array(values).astype(np.int64)
    if starts[0] != 1:
        raise InputError(f"line {lines[0]}: t must start at 1, not {starts[0]}.")
    for row in np.flatnonzero(np.diff(starts) <= 0)[:1] + 1:
        raise InputError(
            f"line {lines[row]}: t must rise, but {starts[row]} follows {starts[row - 1]}. "
            "Sort the rows and remove repeats."
        )
    return starts
