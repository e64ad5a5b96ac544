"""Telling a table's arms from its other columns."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from incentive_bandits.data.tables.cells import DecimalMarks, number
from incentive_bandits.data.tables.header import UNNAMED
from incentive_bandits.data.text import UNDECODED
from incentive_bandits.model.board import Floats
from incentive_bandits.model.settings import MAX_MAGNITUDE
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown, unknown

SETTLE = "Name the arms' columns beside the path, as in arms: [a, b]"

TIME_WORDS = {"time", "step", "steps", "round", "index", "period"}
_REMARK_WORDS = re.compile(r"remark|note|comment", re.I)
_CALENDAR_WORDS = re.compile(
    r"(.*[ _])?(hour|day|week|wk|month|quarter|year|date|row|id|no|nr|start|end|from|to|until"
    r"|phase|segment|epoch|regime|season|counter|weekday|dayof\w+|length|duration)"
    r"s?([ _](no|nr|number|id|t|step))?\.?",
    re.I,
)
_MISSING = re.compile(r"nan|n/?a|null", re.I)
# An error, or a number with a unit or separators: a mean gone wrong, and no remark.
_SPOILT_NUMBER = re.compile(
    r"[-+]?(inf|infinity)|#[a-z/0]+[!?]?"
    r"|(?!\d+\.\d+\.(\d\d|\d{4})$)[-+−(]?[$€£]? ?[0-9.,][0-9.,'’\s]*([%$€£)]|[a-z]{1,3})?",
    re.I,
)


@dataclass
class Column:
    place: int
    heading: str | None
    values: "array[float]" = field(default_factory=lambda: array("d"))
    marks: DecimalMarks = field(default_factory=DecimalMarks)
    numbers: int = 0
    spoilt: int = 0
    remarks: int = 0
    first_fault: tuple[int, str] | None = None

    @property
    def name(self) -> str:
        return self.heading or str(self.place)

    def add(self, cell: str, line: int) -> None:
        value = number(cell)
        if value is not None and abs(value) <= MAX_MAGNITUDE:
            self.numbers += 1
            self.marks.see(cell, line)
            self.values.append(value)
            return
        self.values.append(np.nan)
        self.first_fault = self.first_fault or (line, cell)
        if value is not None or _SPOILT_NUMBER.fullmatch(cell):
            self.spoilt += 1
        elif cell and not _MISSING.fullmatch(cell):
            self.remarks += 1

    def check(self) -> None:
        if not self.first_fault:
            return
        line, cell = self.first_fault
        if not cell:
            problem = "the cell is missing. Fill it in."
        elif number(cell) is not None:
            problem = f"{shown(cell)} is past the limit of {MAX_MAGNITUDE:g}."
        else:
            mend = "Save the file as UTF-8." if UNDECODED in cell else "Write one, such as 0.5."
            problem = f"{shown(cell)} is not a plain finite number. {mend}"
        raise InputError(f"line {line}, column {self.name}: {problem} If it is no arm: {SETTLE}.")


def named_arms(columns: list[Column], names: list[str]) -> list[Column]:
    known = [column.name for column in columns]
    for name in names:
        if name not in known:
            raise InputError(f"arms: {unknown('column', name, known)}")
        if known.count(name) > 1 or names.count(name) > 1:
            raise InputError(f"arms: {shown(name)} appears twice. Keep one.")
    return [columns[known.index(name)] for name in names]


def likely_arms(columns: list[Column], has_time: bool) -> list[Column]:
    """Leave out what cannot be an arm, and refuse what might not be one."""
    arms = [c for c in columns if not _is_words(c) and not _is_row_labels(c, has_time)]
    for column in arms:
        if column.heading is not None and not column.heading:
            raise InputError(f"column {column.place} has no name. Name it, or remove it.")
        if column.name.lower() in TIME_WORDS:
            raise InputError(
                f"the column '{column.name}' would be an arm. If it holds the steps, name it t or "
                f"set time: {column.name}. Otherwise: {SETTLE}."
            )
        column.check()
    means = np.array([column.values for column in arms])
    for place in range(len(arms)):
        others = (
            np.delete(means, place, axis=0) if len(arms) <= 100 else means[[place - 1, place - 2]]
        )
        if kind := _looks_like(arms[place].name, means[place], others, has_time):
            raise InputError(
                f"column {arms[place].name} holds {kind}, unlike means. {SETTLE}"
                + (", with it or without." if has_time else "; if it holds the steps, name it t.")
            )
    return arms


def _is_words(column: Column) -> bool:
    """Remarks, dates or ranges such as 1-100. An empty column with a name may be a lost arm."""
    if column.numbers + column.spoilt + column.remarks == 0:
        return not column.heading or bool(_REMARK_WORDS.match(column.heading))
    return column.numbers == 0 and column.remarks > column.spoilt


def _is_row_labels(column: Column, has_time: bool) -> bool:
    values = np.array(column.values)
    counts = bool((np.diff(values) == 1).all() and values[0] % 1 == 0)
    if column.heading is not None and UNNAMED.fullmatch(column.heading):
        return counts or (has_time and bool((values % 1 == 0).all()))
    # What pandas and R call such a column once it has been read back.
    read_back = column.heading in ("index", "level_0") or (
        column.heading == "X" and len(values) > 2
    )
    return read_back and column.place <= 2 and counts and values[0] in (0, 1)


def _looks_like(name: str, values: Floats, others: Floats, has_time: bool) -> str:
    """What a column seems to be, if not an arm."""
    years = ((values >= 1900) & (values <= 2100)).all()
    if years and len(others) > 1 and np.abs(others).min() < 1000:
        return "what look like years"
    if (values % 1).any():
        return ""
    rises, fractions = np.diff(values), (others % 1 != 0).any()
    if len(values) > 2 and (rises > 0).all() and not has_time:
        return "rising whole numbers"
    if len(others) < 2:
        return ""
    if _CALENDAR_WORDS.fullmatch(name) and values.any() and (fractions or (rises >= 0).all()):
        return "whole numbers under a calendar's or a counter's name"
    if len(values) > 2 and rises[0] > 0 and (rises == rises[0]).all():
        return "evenly rising whole numbers"
    # It may repeat a value or wrap around, like a month's number beside weekly rows.
    mostly_rises = rises.any() and (rises >= 0).mean() > 0.7
    if mostly_rises and fractions and values.max() > max(1, 2 * others.max()):
        return "rising whole numbers"
    return ""
