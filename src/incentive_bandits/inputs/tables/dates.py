"""From the dates of a log to numbered periods."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta

from dateutil import parser

from incentive_bandits.inputs.problems import shown
from incentive_bandits.inputs.tables.cells import number
from incentive_bandits.support.errors import InputError

ORDERS = ("dmy", "mdy", "ymd")
TIME_OF_DAY = re.compile(
    r"(T|,? +(at )?)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?(\s?[AaPp][Mm])?"
    r"(\s?(Z|[A-Z]{3,4}|[-+]\d\d:?(\d\d)?))*"
)
"""It is dropped, with any time zone: an event belongs to the day that is written."""

_THREE_NUMBERS = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def periods_of(cells: dict[str, int], period: str | None, order: str | None) -> list[int]:
    """The period of each distinct cell. `cells` gives the first line of each."""
    if period is None:
        return [_numbered(cell, line) for cell, line in cells.items()]
    readings, faults = {}, []
    for candidate in [order] if order else ORDERS:
        found: list[int] = []
        for cell in cells:
            if (day := _day(cell, candidate, period, order)) is None:
                faults.append((len(found), cell))
                break
            found.append(_period(day, period))
        else:
            readings[candidate] = found
    if not readings:
        cell = max(faults)[1]
        mend = "If it numbers the periods, leave out `period`." if number(cell) else ""
        like = f"a date in the order {order}" if order else "a date, in the order of the others"
        raise InputError(
            f"line {cells[cell]}: {shown(cell)} is not {like}. Write it like 2024-01-31. {mend}"
        )
    first = next(iter(readings.values()))
    for row, cell in enumerate(cells):
        if any(other[row] != first[row] for other in readings.values()):
            raise InputError(
                f"line {cells[cell]}: {shown(cell)} does not show the order of day and month, and "
                f"no other date does. Set {' or '.join(f'date_order: {o}' for o in readings)}."
            )
    return first


def period_name(number: int, period: str | None) -> str:
    if period == "month":
        return f"the month {number // 12}-{number % 12 + 1:02}"
    if period == "week":
        return f"the week from {date.fromordinal(7 * number + 1)}"
    return f"the day {date.fromordinal(number)}" if period else f"period {number}"


def _numbered(cell: str, line: int) -> int:
    value = number(cell)
    if value is None or not value.is_integer() or abs(value) > 1e15:
        raise InputError(
            f"line {line}: {shown(cell)} does not number a period. For dates, set period: day, "
            "week or month."
        )
    return int(value)


def _period(day: date, period: str) -> int:
    """Weeks start on Monday, as ordinal 1 does."""
    if period == "month":
        return 12 * day.year + day.month - 1
    return (day.toordinal() - 1) // 7 if period == "week" else day.toordinal()


def _day(cell: str, order: str, period: str, stated: str | None) -> date | None:
    with suppress(ValueError, OverflowError):
        if match := _THREE_NUMBERS.fullmatch(cell):
            parts = dict(
                zip("ymd" if len(match[1]) == 4 else order, match.group(1, 3, 4), strict=True)
            )
            year = "%y" if len(parts["y"]) == 2 else "%Y"
            return datetime.strptime("{y}-{m}-{d}".format(**parts), f"{year}-%m-%d").date()
        if re.fullmatch(r"\d{8}|\d{4}-?W\d\d(-?\d)?", cell):
            return date.fromisoformat(cell)
        if (value := number(cell)) is not None:
            return _counted_day(value)
        # Whatever differs between two defaults was missing from the cell.
        dayfirst = order == "dmy" and not re.match(r"\D*\d{4}", cell)
        one, other = (
            parser.parse(
                cell, default=default, dayfirst=dayfirst, yearfirst=stated == "ymd", ignoretz=True
            ).date()
            for default in (datetime(2000, 1, 1), datetime(2004, 3, 9))
        )
        return one if _period(one, period) == _period(other, period) else None
    return None


def _counted_day(value: float) -> date | None:
    """Days as a spreadsheet counts them, or Unix time in seconds or milliseconds."""
    if 20_000 <= value < 80_000:
        return _SPREADSHEET_EPOCH + timedelta(days=value // 1)
    if 1e8 <= value < 1e10 or 1e11 <= value < 1e13:
        return datetime.fromtimestamp(value if value < 1e10 else value / 1000, UTC).date()
    return None
