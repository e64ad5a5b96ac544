"""Finding a table's separator, its header and its first row of means."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice, zip_longest

import numpy as np

from incentive_bandits.data.tables.cells import DELIMITERS, OPENING_ROWS, Row, number, rows_of
from incentive_bandits.support.errors import InputError

UNNAMED = re.compile(r"|Unnamed: \d+(\.\d+)?|\.\.\.\d+")
"""What pandas and R call a column of row labels."""
NOT_A_NAME = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|null|#[a-z/0]+[!?]?|[-+0-9.,% ]+", re.I)


def delimiter_of(text: str) -> str:
    """The separator that gives the most numbers."""

    counts = dict.fromkeys(DELIMITERS, 0)
    for delimiter in DELIMITERS:
        with suppress(csv.Error):  # Cut at the wrong places, a row may not parse at all.
            for _, cells in islice(
                rows_of(io.StringIO(text[: 2**20]), delimiter, []), OPENING_ROWS
            ):
                counts[delimiter] += count if (count := _numbers(cells)) >= 2 else 0
    if any(counts.values()):
        return max(counts, key=counts.__getitem__)
    return next((delimiter for delimiter in ";\t" if delimiter in text), ",")


def find_header(
    opening: list[Row], stated: bool | None, time: str, delimiter: str
) -> tuple[list[str], int]:
    """The header's cells, if there is one, and the index of the first row of data."""
    rows = [cells for _, cells in opening]
    numeric = next((i for i in range(len(rows)) if _is_data(rows, i, time)), len(rows))
    above = [i for i in range(numeric) if len(rows[i]) > 1]
    with_t = [i for i in above if time.lower() in map(str.lower, rows[i])]
    wordy = [i for i in above if not any(map(NOT_A_NAME.fullmatch, rows[i]))]
    if numeric == len(rows) and not any(i + 1 < numeric for i in with_t + wordy):
        raise InputError(
            "found no row with means for at least 2 arms. Give one column for each arm, "
            "separated by commas, semicolons, tabs or spaces."
        )
    if stated is False:
        return [], (above or [numeric])[0]
    if with_t:
        index = with_t[-1]
    elif wordy:
        # Among rows of words as wide as the table, the first is the header and the rest are bad
        # data: taking a later one would silently drop a step.
        index = next(i for i in wordy if len(rows[i]) == len(rows[wordy[-1]]))
    elif above and (stated or _labels_rows(rows[above[-1] :])):
        index = above[-1]
    elif stated:
        index = numeric
    elif numeric > 0 or _numbers(rows[0]) < sum(map(bool, rows[0])) or _could_be_names(rows):
        raise InputError(
            f"line {opening[0][0]} is ambiguous: it could be a header or a row of means. Set "
            "header: true or header: false beside the path, or name the columns in words."
        )
    else:
        return [], 0
    if index + 1 == len(rows):
        raise InputError("found a header, but no row of means.")
    below = rows[index + 1 :]
    labels = [int(cells[0]) if cells[0].isdecimal() else 0 for cells in below]
    counted = labels == list(range(1, len(below) + 1)) or (all(labels) and delimiter == " ")
    if counted and all(len(cells) == len(rows[index]) + 1 for cells in below):
        return ["", *rows[index]], index + 1  # R's write.table gives its row names no heading.
    return rows[index], index + 1


def commented_header(comments: list[Row], first: Row) -> list[str]:
    """The comment right above the data, if it has a name for each column, as NumPy writes it."""
    above = [cells for line, cells in comments if line == first[0] - 1]
    fits = above and len(above[0]) == len(first[1]) and all(above[0]) and not _numbers(above[0])
    return above[0] if fits else []


def _numbers(cells: list[str]) -> int:
    return sum(number(cell) is not None for cell in cells)


def _is_data(rows: list[list[str]], index: int, time: str) -> bool:
    """Two numbers or more, and any words only where the next row has them too, among numbers."""

    def has_means(cells: list[str]) -> bool:
        return _numbers(cells) >= 2 and time.lower() not in map(str.lower, cells)

    cells, following = rows[index], rows[min(index + 1, len(rows) - 1)]
    pairs = zip_longest(cells, following[: len(cells)], fillvalue="")
    alike = all(number(own) is not None or number(below) is None for own, below in pairs)
    wordless = _numbers(cells) == sum(map(bool, cells))
    return has_means(cells) and alike and (wordless or has_means(following))


def _labels_rows(rows: list[list[str]]) -> bool:
    """As pandas writes a frame whose columns are numbered: a nameless column that counts."""
    labels = [number(cells[0]) for cells in rows[1:]]
    return bool(UNNAMED.fullmatch(rows[0][0])) and labels == list(range(len(labels)))


def _could_be_names(rows: list[list[str]]) -> bool:
    """Whether the first row is whole numbers that are unlike the rows below, as in 101, 205."""
    first = [cell for cell in rows[0] if number(cell) is not None]
    if first in ([str(arm + start) for arm in range(len(first))] for start in (0, 1)):
        return True
    rest = [cell for cells in rows[1:] for cell in cells if number(cell) is not None]
    if not rest or not all(map(str.isdecimal, first)) or set(first) <= {"0", "1"}:
        return False
    values = np.array([number(cell) for cell in rest])
    low, high = values.min() - np.ptp(values), values.max() + np.ptp(values)
    outside = any(not low <= int(cell) <= high for cell in first)
    return len(set(first)) == len(first) and (outside or not any(map(str.isdecimal, rest)))
