"""The wanted columns of a log, from any kind of source, indexed by their lines or rows."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.data.archives import ZIP, check_size, open_bytes
from incentive_bandits.data.tables.cells import DELIMITERS, OPENING_ROWS, Row, blaming, rows_of
from incentive_bandits.data.tables.workbooks import DIGITS, as_shown, other_sheets
from incentive_bandits.data.text import UNDECODED, as_text, readable
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown, unknown

MAX_MEGABYTES = 2048
BATCH = 100_000
_COLONS = "\x1f"  # Stands for "::", since the fast parsers take one character.
_ROUNDED = (
    "the arms' names are numbers too long for the way that they are stored, so they may have been "
    "rounded and some arms merged. Export that column again, as text."
)


class EventReader:
    """`wanted` gives each key's column: by its name or, without a header, by its number."""

    def __init__(self, wanted: dict[str, str], has_header: bool) -> None:
        self.wanted, self.has_header = wanted, has_header
        self.header: list[str] = []
        self.places: list[int] = []
        self.notices: list[str] = []
        self.warnings: list[str] = []

    def from_frame(self, frame: pd.DataFrame) -> pd.DataFrame:
        if self.has_header:
            frame = frame.reset_index([n for n in frame.index.names if n and n not in frame])
        self._find({"": [(0, list(map(str, frame)))]})
        return self._picked(_numbered(frame))

    def from_file(self, path: Path, encoding: str | None) -> pd.DataFrame:
        with open_bytes(path, MAX_MEGABYTES) as file, blaming(path):
            if extra := {b"PAR1": "parquet", ZIP: "excel"}.get(file.peek(4)[:4]):
                try:
                    return self._parquet(file) if extra == "parquet" else self._excel(file)
                except ImportError:
                    raise InputError(f"run pip install 'incentive-bandits[{extra}]'.") from None
                except (ValueError, KeyError, SyntaxError) as error:
                    raise InputError(str(error)) from None
            lines = as_text(file, "it", encoding)
            opening = [line.lstrip("\ufeff") for line in islice(lines, 4 * OPENING_ROWS)]
            read = self._json if re.match(r'\s*\{\s*"', "".join(opening)) else self._delimited
            return pd.concat(read(opening, lines)).rename_axis("line")

    def _parquet(self, file: io.BufferedReader) -> pd.DataFrame:
        from pyarrow.parquet import ParquetFile

        parquet = ParquetFile(file)
        groups = map(parquet.metadata.row_group, range(parquet.num_row_groups))
        size = sum(max(g.total_byte_size, 8 * len(self.wanted) * g.num_rows) for g in groups)
        check_size("it", size, MAX_MEGABYTES, " once decompressed")
        self._find({"": [(0, names := parquet.schema_arrow.names)]})
        table = parquet.read([names[place] for place in self.places])
        # By default, one missing value would turn whole numbers into floats, which round long IDs.
        frame = table.to_pandas(ignore_metadata=True, integer_object_nulls=True)
        return self._picked(_numbered(frame.reindex(columns=names)))

    def _excel(self, file: io.BufferedReader) -> pd.DataFrame:
        excel = pd.ExcelFile(file, engine="openpyxl")
        self.notices += other_sheets(excel.book)
        sheet = _numbered(pd.read_excel(excel, header=None, dtype=object, na_filter=False))
        top = sheet.head(OPENING_ROWS).itertuples()
        try:
            _, above = self._find({"": [(n, [str(c).strip() for c in cells]) for n, *cells in top]})
        except InputError as error:  # The log may well be on another sheet.
            raise InputError(" ".join([str(error), *self.notices])) from None
        arm = self._arm_place()
        if any(type(name) is int and abs(name) >= 10**DIGITS for name in sheet[arm]):
            self.warnings.append(_ROUNDED)
        sheet[arm] = as_shown(excel.book, sheet[arm], arm)
        return self._picked(sheet.iloc[above:])

    def _json(self, opening: list[str], rest: Iterator[str]) -> Iterator[pd.DataFrame]:
        lines = ((n, line) for n, line in enumerate(chain(opening, rest), 1) if line.strip())
        while batch := dict(islice(lines, BATCH)):
            records = [_record(number, line) for number, line in batch.items()]
            frame = pd.DataFrame(records, list(batch), dtype=object)
            if not self.header:
                self._find({"": [(0, list(map(str, frame)))]})
            arm = self.header[self._arm_place()]
            names = [  # As a float, 1.10 would be 1.1.
                json.loads(line, parse_float=str)[arm] if type(name) is float else name
                for line, record in zip(batch.values(), records, strict=True)
                for name in [record.get(arm)]
            ]
            frame[arm] = pd.Series(names, frame.index, object)
            yield self._picked(frame.reindex(columns=self.header))

    def _delimited(self, opening: list[str], rest: Iterator[str]) -> Iterator[pd.DataFrame]:

        cut: dict[str, list[Row]] = {delimiter: [] for delimiter in _COLONS + DELIMITERS}
        for delimiter, rows in cut.items():
            with suppress(csv.Error):  # Cut at the wrong places, a row may not parse at all.
                rows.extend(rows_of(_ready(opening, delimiter), delimiter))
        delimiter, done = self._find(cut)
        lines, width = _ready(chain(opening[done:], rest), delimiter), len(self.header)
        yield self._picked(pd.DataFrame(columns=range(width), dtype=str))
        while batch := list(islice(lines, BATCH)):
            frame = _regular(batch, delimiter, width, done)
            if frame is None:
                rows_on = rows_of(chain(batch, lines), delimiter, above=done)
                frame = _irregular(rows_on, delimiter, width, done + len(batch))
            done = frame.index.max()
            yield self._picked(frame)

    def _find(self, cut: dict[str, list[Row]]) -> tuple[str, int]:
        """The separator that gives every wanted column, and the header's line."""
        if not self.has_header:
            self.places = [int(number) - 1 for number in self.wanted.values()]
            for delimiter, rows in cut.items():
                if 2 * sum(len(cells) > max(self.places) for _, cells in rows) > len(rows):
                    self.header = [str(n + 1) for n in range(max(len(row[1]) for row in rows))]
                    return delimiter, 0
            raise InputError(f"most rows have fewer than {max(self.places) + 1} columns.")
        nearest: tuple[int, list[str]] = (0, [])
        for delimiter, rows in cut.items():
            for line, cells in rows:
                places = [_place(name, cells) for name in self.wanted.values()]
                if min(places) >= 0:
                    self.header, self.places = cells, places
                    return delimiter, line
                found = sum(place >= 0 for place in places)
                if (found, len(cells) > 1) > (nearest[0], len(nearest[1]) > 1):
                    nearest = found, cells
        key = next(key for key, name in self.wanted.items() if _place(name, nearest[1]) < 0)
        problem = unknown("column", self.wanted[key], list(map(readable, nearest[1])))
        mend = " If the columns have no names, set header: false and number them from 1."
        unnamed = not nearest[0] or self.wanted[key].isdecimal()
        raise InputError(f"{key}: {problem}{mend * unnamed}")

    def _arm_place(self) -> int:
        return self.places[list(self.wanted).index("arm")]

    def _picked(self, frame: pd.DataFrame) -> pd.DataFrame:
        if len(set(self.places)) < len(self.places):
            raise InputError(f"{', '.join(self.wanted)} must name different columns.")
        frame = frame.iloc[:, self.places].set_axis(list(self.wanted), axis=1)
        if frame["arm"].dtype.kind == "f" and _too_long(frame["arm"]):
            self.warnings.append(_ROUNDED)
        if frame["arm"].dtype == "category":  # Beside a gap, its numbers would pass through floats.
            frame["arm"] = frame["arm"].astype(object)
        for key, column in frame.items():
            if key == "arm" or column.dtype == "str":
                frame[key] = column.astype(str).fillna("").str.strip()
        return frame


def typed(column: pd.Series) -> pd.Series:
    """Numbers and dates stay as they are. All else becomes trimmed text."""
    if column.dtype == "str":  # Trimmed when it was picked.
        return column
    numeric = pd.api.types.infer_dtype(column) == "decimal"
    column = column.astype(float) if numeric else column.infer_objects()
    return column if column.dtype.kind in "biufM" else column.astype(str).fillna("").str.strip()


def _too_long(floats: pd.Series) -> bool:
    """Whether some of them lie where floats skip whole numbers."""
    sizes = floats.dropna().abs().to_numpy()
    return bool((sizes + 1 == sizes).any())


def _ready(lines: Iterable[str], delimiter: str) -> Iterator[str]:
    return (line.replace("::", _COLONS) for line in lines) if delimiter == _COLONS else iter(lines)


def _numbered(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1, name="row"))


def _record(number: int, line: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(record := json.loads(line), dict):
            return record
    raise InputError(f"line {number} is not a whole JSON object. Write one on each line.")


def _regular(lines: list[str], delimiter: str, width: int, above: int) -> pd.DataFrame | None:
    """The lines as pandas reads them, provided that each is one plain row."""
    text = "".join([delimiter.join("x" * (width + 1)), "\n", *lines])
    if any(odd in text for odd in ("\n#", "\r#", "\nsep=", "\0", "\x1a")):
        return None
    options: Any = {"na_filter": False, "skip_blank_lines": False, "skipinitialspace": True}
    options |= {"sep": delimiter, "header": None, "dtype": str, "low_memory": False}
    with suppress(pd.errors.ParserError):
        frame = pd.read_csv(io.BytesIO(text.encode()), **options)
        if len(frame) == len(lines) + 1 and (frame.iloc[1:, width] == "").all():
            return pd.DataFrame(frame.set_axis(frame.index + above).iloc[1:])
    return None


def _irregular(rows: Iterator[Row], delimiter: str, width: int, last: int) -> pd.DataFrame:
    """Row by row, to line `last` at least: pandas lets a stray quote swallow rows in silence."""
    found = {last: [""] * width}
    for line, cells in rows:
        if delimiter == " " and len(cells) == width + 1 and cells[0].isdecimal():
            del cells[0]  # R's write.table puts a row's number first, under no heading.
        if len(cells) > width:
            raise InputError(
                f"line {line} has more cells than the {width} columns. Quote cells that hold the "
                "separator; with decimal commas, separate the cells by semicolons."
            )
        found[line] = cells + [""] * (width - len(cells))
        if line >= last:
            break
    return pd.DataFrame(list(found.values()), list(found)).sort_index()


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
