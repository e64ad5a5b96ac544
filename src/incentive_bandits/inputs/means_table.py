"""A CSV of means, as spreadsheets save it."""

import csv
import io
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

import numpy as np

from incentive_bandits.inputs.problems import shown
from incentive_bandits.inputs.text import UNDECODED, read_text
from incentive_bandits.model.environments import Table
from incentive_bandits.model.settings import MAX_ARMS, MAX_MAGNITUDE
from incentive_bandits.support.errors import InputError

MAX_MEGABYTES = 64
_OPENING_ROWS = 30

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_NOT_A_NAME = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|null|#[a-z/0]+[!?]?|[-+0-9.,% ]+", re.I)
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_TIME_WORDS = {"time", "step", "steps", "round", "index", "period"}

Row = tuple[int, list[str]]  # The line number, and the cells.


@dataclass(frozen=True)
class MeansFile:
    path: Path
    table: Table
    lines: np.ndarray
    has_t: bool

    def check(self, horizon: int, bernoulli: bool) -> None:
        rows = self.table.rows
        if not self.has_t and len(rows) < horizon:
            raise InputError(
                f"{self.path} is too short: {len(rows):,} rows for a horizon of {horizon:,}. Add "
                "rows, lower the horizon, or add a column t so that each row holds until the next."
            )
        if bernoulli and (rows.min() < 0 or rows.max() > 1):
            row, arm = np.argwhere((rows < 0) | (rows > 1))[0]
            raise InputError(
                f"{self.path}, line {self.lines[row]}: {not_a_probability(rows[row, arm])}"
            )


def not_a_probability(mean: float) -> str:
    return f"the Bernoulli mean {mean} lies outside [0, 1]. Change it, or use Gaussian noise."


def read_means(path: Path) -> MeansFile:
    text = read_text(path, MAX_MEGABYTES)
    try:
        return _parse(path, text)
    except (InputError, csv.Error) as error:
        joint = ", " if str(error).startswith("line") else ": "
        raise InputError(f"{path}{joint}{error}") from None


def _parse(path: Path, text: str) -> MeansFile:
    delimiter = _delimiter(text)
    rows = _rows(text, delimiter)
    opening = list(islice(rows, _OPENING_ROWS))
    header, first = _header(opening)
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in opening[first:])
    margin = margin if header and not any(header[:margin]) else 0
    names = _column_names(header[margin:], len(opening[first][1]))
    time = names.index("t") if "t" in names else None

    values, lines, marks = array("d"), array("q"), _DecimalMarks()
    for line, cells in chain(opening[first:], rows):
        if len(cells) > margin + len(names) or any(cells[:margin]):
            raise InputError(
                f"line {line} has more cells than the {len(names)} named columns. Name every "
                "column; with decimal commas, separate the cells by semicolons."
            )
        cells = cells[margin:] + [""] * (margin + len(names) - len(cells))
        for column, cell in enumerate(cells):
            values.append(_number(cell, line, names[column], column == time))
            if column != time:
                marks.see(cell, line)
        lines.append(line)
    marks.check()

    means = np.array(values).reshape(len(lines), len(names))
    starts = np.arange(1, len(lines) + 1)
    if time is not None:
        starts, means = means[:, time].astype(np.int64), np.delete(means, time, axis=1)
        _check_starts(starts, lines)
    elif len(means) > 2:
        counting = (np.diff(means, axis=0) > 0).all(axis=0) & (means % 1 == 0).all(axis=0)
        for column in np.flatnonzero(counting).tolist():
            raise InputError(
                f"column {column + 1} holds rising whole numbers, like steps and unlike means. "
                "Name it t (from 1), or remove it."
            )
    table = Table(kind="table", starts=starts, rows=means)
    return MeansFile(path, table, np.array(lines), time is not None)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that hold anything but a comment, trimmed, without trailing empty cells."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    for raw in reader:
        cells = [cell.strip().replace("−", "-") for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > 1 and cells[0].startswith("#") and "t" in (cells[0].lstrip("# "), *cells):
            cells[0] = cells[0].lstrip("# ")  # numpy.savetxt writes its header as a comment.
        if cells and not re.match(r"#( |$)|sep=", cells[0]):
            yield reader.line_num, cells


def _is_data(cells: list[str]) -> bool:
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) == sum(map(bool, cells)) >= 2


def _delimiter(text: str) -> str:
    """The first separator that gives a row of numbers. Commas come last: they may be decimal."""
    for delimiter in ";\t|,":
        opening = islice(_rows(text[: 2**20], delimiter), _OPENING_ROWS)
        if any(_is_data(cells) for _, cells in opening):
            return delimiter
    return next((delimiter for delimiter in ";\t" if delimiter in text), ",")


def _header(opening: list[Row]) -> tuple[list[str], int]:
    """The header's cells, if there is one, and the index of the first row of data."""
    numeric = next((i for i, (_, cells) in enumerate(opening) if _is_data(cells)), len(opening))
    above = [(i, cells) for i, (_, cells) in enumerate(opening[:numeric]) if len(cells) > 1]
    with_t = [i for i, cells in above if "t" in map(str.lower, cells)]
    wordy = [i for i, cells in above if not any(map(_NOT_A_NAME.fullmatch, cells))]
    if numeric == len(opening) and not any(i + 1 < numeric for i in with_t + wordy):
        raise InputError(
            "found no row with means for at least 2 arms. Give one column for each arm, "
            "separated by commas, semicolons or tabs."
        )
    if with_t or wordy:
        # Among rows of words as wide as the table, the first is the header and the rest are bad
        # data: taking a later one would silently drop a step.
        width = len(opening[(with_t or wordy)[-1]][1])
        index = with_t[-1] if with_t else next(i for i in wordy if len(opening[i][1]) == width)
        return opening[index][1], index + 1
    line, cells = opening[0]
    counting = [[str(arm + start) for arm in range(len(cells))] for start in (0, 1)]
    if numeric > 0 or cells in counting:
        raise InputError(
            f"line {line} could be a header or a row of means. Give the columns names in words, "
            "such as arm1 and arm2."
        )
    return [], 0


def _column_names(header: list[str], width: int) -> list[str]:
    names = ["t" if name == "T" else name for name in header] or [*map(str, range(1, width + 1))]
    for place, name in enumerate(names, start=1):
        if not name:
            raise InputError(f"column {place} has no name. Name it, or remove it.")
        if name.lower() in _TIME_WORDS:
            raise InputError(f"the column '{name}' would be an arm. Name it t, or remove it.")
    if names.count("t") > 1:
        raise InputError("two columns are named t. Remove one.")
    arms = len(names) - names.count("t")
    if not 2 <= arms <= MAX_ARMS:
        raise InputError(f"give from 2 to {MAX_ARMS:,} arms, one column each, not {arms:,}.")
    return names


def _number(cell: str, line: int, column: str, is_time: bool) -> float:
    if not cell:
        problem = "the cell is missing. Fill it in."
    elif not _NUMBER.fullmatch(cell):
        mend = "Write one, such as 0.5 or 1001, and keep only t and the arms' columns."
        mend = "Save the file as UTF-8." if UNDECODED in cell else mend
        problem = f"{shown(cell)} is not a plain finite number. {mend}"
    elif abs(value := float(cell.replace(",", "."))) > MAX_MAGNITUDE:
        problem = f"{shown(cell)} is past the limit of {MAX_MAGNITUDE:g}."
    elif is_time and (_GROUPED.fullmatch(cell) or not value.is_integer()):
        problem = f"{shown(cell)} is not a plain whole number. Write it like 1001."
    else:
        return value
    raise InputError(f"line {line}, column {column}: {problem}")


class _DecimalMarks:
    """Refuses files in which a comma or a point might group thousands."""

    def __init__(self) -> None:
        self.first: dict[str, str] = {}
        self.comma_is_decimal = False

    def see(self, cell: str, line: int) -> None:
        for mark in ".,":
            if mark in cell and mark not in self.first:
                self.first[mark] = f"line {line} has {shown(cell)}"
        if not self.comma_is_decimal and "," in cell:
            self.comma_is_decimal = not _GROUPED.fullmatch(cell)

    def check(self) -> None:
        if len(self.first) == 2:
            raise InputError(f"{' and '.join(self.first.values())}. Use one decimal mark.")
        if "," in self.first and not self.comma_is_decimal:
            raise InputError(
                f"{self.first[',']}, whose comma could mark decimals or thousands. "
                "Use a decimal point and no grouping."
            )


def _check_starts(starts: np.ndarray, lines: "array[int]") -> None:
    if starts[0] != 1:
        raise InputError(f"line {lines[0]}: t must start at 1, not {starts[0]}.")
    for row in np.flatnonzero(np.diff(starts) <= 0)[:1] + 1:
        raise InputError(
            f"line {lines[row]}: t must rise, but {starts[row]} follows {starts[row - 1]}. "
            "Sort the rows and remove repeats."
        )
