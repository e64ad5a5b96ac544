"""Rows and numbers, as spreadsheets and programs write them."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated, Self

from pydantic import BeforeValidator

from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown

DELIMITERS = ";\t|, "
"""In order of preference. A comma may be decimal, and a space may group thousands."""
OPENING_ROWS = 30
"""How far down a header may lie."""

NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
AMBIGUOUS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}(?P<mark>[.,'’_ \xa0\u202f\u2009])[0-9]{3}((?P=mark)[0-9]{3})*"
)

Name = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]
"""A column's name, which YAML may have read as a number."""
Row = tuple[int, list[str]]  # The line number, and the cells.


def rows_of(
    lines: Iterable[str], delimiter: str, comments: list[Row] | None = None, above: int = 0
) -> Iterator[Row]:
    """The rows that hold anything, trimmed, without trailing empty cells.

    Rows that start with `# ` go to `comments`. Without that list they are data, if they have cells.
    """
    for line, raw in _records(lines, delimiter, above):
        cells = [cell.strip() for cell in raw]
        while cells and cells[-1] in ("", "\x1a"):
            cells.pop()
        if not cells or cells[0].startswith("sep="):
            continue
        if cells[0].startswith("#") and (comments is not None or len(cells) == 1):
            first = cells[0].lstrip("# ")
            bare = cells[1:] if delimiter == " " and not first else [first, *cells[1:]]
            if len(cells) > 1 and "t" in bare:  # numpy.savetxt's header is a comment.
                cells = bare
            elif re.match(r"#( |$)", delimiter.join(cells)):
                if comments is not None:
                    comments.append((line, bare))
                continue
        yield line, cells


def _records(lines: Iterable[str], delimiter: str, above: int) -> Iterator[Row]:
    """A record of several lines must be well formed, or a stray quote would swallow rows."""
    source: list[str] = []

    def noted() -> Iterator[str]:
        for line in lines:
            source.append(line)
            yield line

    reader = csv.reader(noted(), delimiter=delimiter, skipinitialspace=True)
    try:
        for raw in reader:
            if len(source) > 1:
                next(csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True))
            yield above + reader.line_num, raw
            source.clear()
    except csv.Error:
        if len(source) == 1:
            raise
        start = above + reader.line_num - len(source) + 1
        raise csv.Error(
            f"line {start} opens a quote that is not closed. Close or remove it."
        ) from None


def number(cell: str) -> float | None:
    cell = cell.replace("−", "-")
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else None


def grouped(cell: str) -> float | None:
    """The cell as a number, if any separators in it mark thousands."""
    match = _GROUPED.fullmatch(re.sub(r"(?<=\D\d{3})[.,]0{1,2}$", "", cell))
    return float(match[0].replace(match["mark"], "")) if match else number(cell)


@contextmanager
def blaming(source: object) -> Iterator[None]:
    """Put the file's name before any problem."""
    try:
        yield
    except (InputError, csv.Error) as error:
        joint = ", " if str(error).startswith(("line", "row ")) else ": "
        raise InputError(f"{source}{joint}{error}") from None


class DecimalMarks:
    """Refuses files in which a comma or a point might group thousands."""

    def __init__(self) -> None:
        self.first: dict[str, str] = {}
        self.comma_is_decimal = False

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        whole = cls()
        for part in parts:
            whole.first = part.first | whole.first
            whole.comma_is_decimal |= part.comma_is_decimal
        return whole

    def see(self, cell: str, line: int) -> None:
        for mark in ".,":
            if mark in cell and mark not in self.first:
                self.first[mark] = f"line {line} has {shown(cell)}"
        if not self.comma_is_decimal and "," in cell:
            self.comma_is_decimal = not AMBIGUOUS.fullmatch(cell)

    def check(self) -> None:
        if len(self.first) == 2:
            raise InputError(f"{' and '.join(self.first.values())}. Use one decimal mark.")
        if "," in self.first and not self.comma_is_decimal:
            raise InputError(
                f"{self.first[',']}, whose comma could mark decimals or thousands. "
                "Use a decimal point and no grouping."
            )
