"""Reading a log's rows, one at a time, into four arrays."""

import csv
import re
import unicodedata
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, islice

from incentive_bandits.inputs.problems import shown, unknown
from incentive_bandits.inputs.tables.cells import (
    AMBIGUOUS,
    DELIMITERS,
    OPENING_ROWS,
    DecimalMarks,
    Row,
    grouped,
    number,
    rows_of,
)
from incentive_bandits.inputs.tables.dates import TIME_OF_DAY
from incentive_bandits.inputs.text import UNDECODED, readable
from incentive_bandits.model.settings import MAX_ARMS, MAX_MAGNITUDE
from incentive_bandits.support.errors import InputError

_TRUTHS = dict.fromkeys(["true", "yes", "y", "t"], 1.0) | dict.fromkeys(
    ["false", "no", "n", "f"], 0.0
)


@dataclass
class Events:
    times: dict[str, int] = field(default_factory=dict)
    """Each distinct time, and the line where it first stands."""
    arms: dict[str, int] = field(default_factory=dict)
    """Likewise."""
    time: "array[int]" = field(default_factory=lambda: array("q"))
    """For each event, that line."""
    arm: "array[int]" = field(default_factory=lambda: array("q"))
    reward: "array[float]" = field(default_factory=lambda: array("d"))
    weight: "array[float]" = field(default_factory=lambda: array("d"))
    ignored: list[str] = field(default_factory=list)


def read_events(lines: Iterable[str], wanted: dict[str, str]) -> Events:
    """`wanted` names the columns of time, arm, reward and any count, in that order."""
    header, places, rows = _find_columns(iter(lines), wanted)
    events, marks = Events(), DecimalMarks()
    known: dict[str, float] = {}  # Most logs have few distinct rewards.
    events.ignored = [readable(h) for place, h in enumerate(header) if h and place not in places]
    for line, cells in rows:
        if len(cells) > len(header):
            raise InputError(
                f"line {line} has more cells than the {len(header)} named columns. Quote cells "
                "that hold the separator; with decimal commas, separate the cells by semicolons."
            )
        if cells == header:  # Exports that were joined end to end.
            continue
        picked = [cells[place] if place < len(cells) else "" for place in places]
        if "" in picked:
            name = list(wanted.values())[picked.index("")]
            raise InputError(
                f"line {line}, column {name}: the cell is missing. Fill it in, or remove the row."
            )
        time, arm, reward, *count = picked
        if time[4:14:3] in (
            "-- :",
            "--T:",
        ):  # ISO, for which the pattern would be most of the work.
            time = time[:10]
        elif ":" in time:
            time = TIME_OF_DAY.sub("", time)
        events.time.append(events.times.setdefault(time, line))
        arm = arm if arm.isascii() else unicodedata.normalize("NFC", arm)
        events.arm.append(events.arms.setdefault(arm, line))
        if (value := known.get(reward)) is None:
            value = _reward(reward, line, marks)
            if len(known) < 1000:
                known[reward] = value
        events.reward.append(value)
        events.weight.append(_weight(count[0], line) if count else 1.0)
        if len(events.arms) > MAX_ARMS:
            raise InputError(f"the column {wanted['arm']} names more than {MAX_ARMS:,} arms.")
    marks.check()
    return events


def _find_columns(
    lines: Iterator[str], wanted: dict[str, str]
) -> tuple[list[str], list[int], Iterator[Row]]:
    """The header is the first row that has every wanted column, under any separator."""
    opening = [line.lstrip("\ufeff") for line in islice(lines, 4 * OPENING_ROWS)]
    nearest: tuple[int, list[str]] = (0, [])
    for delimiter in DELIMITERS:
        for skipped, cells in enumerate(_as_far_as_parses(opening, delimiter), start=1):
            places = [_place(name, cells) for name in wanted.values()]
            if min(places) >= 0:
                if len(set(places)) < len(places):
                    raise InputError(f"{', '.join(wanted)} must name different columns.")
                rows = rows_of(chain(opening, lines), delimiter)
                rows = islice(rows, skipped, None)
                return cells, places, _unlabelled(rows, len(cells)) if delimiter == " " else rows
            found = sum(place >= 0 for place in places)
            if (found, len(cells) > 1) > (nearest[0], len(nearest[1]) > 1):
                nearest = found, cells
    key = next(key for key, name in wanted.items() if _place(name, nearest[1]) < 0)
    raise InputError(f"{key}: {unknown('column', wanted[key], list(map(readable, nearest[1])))}")


def _as_far_as_parses(lines: list[str], delimiter: str) -> Iterator[list[str]]:
    with suppress(csv.Error):
        yield from (cells for _, cells in rows_of(lines, delimiter))


def _unlabelled(rows: Iterator[Row], width: int) -> Iterator[Row]:
    """R's write.table puts a row's number before its cells, under no heading."""
    for line, cells in rows:
        yield line, cells[1:] if len(cells) == width + 1 and cells[0].isdecimal() else cells


def _place(name: str, cells: list[str]) -> int:
    """The column of that name: as spelt, or else in any case or code page. -1 if there is none."""

    def alike(cell: str) -> bool:
        pattern = re.escape(unicodedata.normalize("NFC", readable(cell)))
        wanted = unicodedata.normalize("NFC", name)
        return bool(re.fullmatch(pattern.replace(UNDECODED, "[^\0-\x7f]"), wanted, re.I))

    found = [i for i, cell in enumerate(cells) if cell == name] or [
        i for i, cell in enumerate(cells) if alike(cell)
    ]
    if len(found) > 1:
        raise InputError(f"two columns could be {shown(name)}. Rename one.")
    return found[0] if found else -1


def _reward(cell: str, line: int, marks: DecimalMarks) -> float:
    value = number(cell)
    if value is None:
        value = _TRUTHS.get(cell.lower())
    if value is None or abs(value) > MAX_MAGNITUDE:
        raise InputError(
            f"line {line}: the reward {shown(readable(cell))} is not a plain number up to "
            f"{MAX_MAGNITUDE:g}, true or false, or yes or no."
        )
    marks.see(cell, line)
    return value


def _weight(cell: str, line: int) -> float:
    """A count is whole, so 1,250 and 1.250 mean thousands. 2.000 might not."""
    value = grouped(cell)
    if AMBIGUOUS.fullmatch(cell) and cell.endswith(".000"):
        raise InputError(
            f"line {line}: the count {shown(cell)} can be read in two ways. Write it plainly."
        )
    if value is None or not 0 <= value <= MAX_MAGNITUDE or not value.is_integer():
        raise InputError(f"line {line}: the count {shown(readable(cell))} is not a whole number.")
    return value
