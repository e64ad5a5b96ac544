"""From the times of a log to numbered periods."""

import re
from contextlib import suppress
from datetime import datetime
from itertools import takewhile

import numpy as np
import pandas as pd
from dateutil import parser

from incentive_bandits.data.estimates.periods import Period, period_numbers
from incentive_bandits.data.rows import refuse_rows
from incentive_bandits.data.tables.cells import NUMBER
from incentive_bandits.data.tables.zones import (
    GAP,
    ZONE,
    offsets_of,
    on_one_clock,
    remark_on_names,
    written_zones,
)
from incentive_bandits.support.errors import InputError

_CLOCK = rf"(?:T|,? +(?:at )?)(\d{{1,2}}):\d\d(?::\d\d(?:[.,]\d+)?)?({GAP}[AaPp][Mm]|)(?:{ZONE})*"
_OFFSET = r".*([-+]\d\d:?\d\d|Z)"
_ISO_DAY = r"^(....-..-..)[T ]..:.*"
_BASIC_CLOCK = r"^(\d{8})[T _-](\d\d)(?:\d\d){0,2}(?:\.\d+)?(?:Z|[-+]\d\d:?(?:\d\d)?)?$"
_THREE_NUMBERS = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_QUARTER = re.compile(r"(\d{4})[- ]?Q([1-4])|Q([1-4])[- /]?(\d{4})", re.I)
_YEAR_FIRST = {4: "%Y", 6: "%Y%m", 8: "%Y%m%d"} | dict.fromkeys([10, 12, 14, 17], "%Y%m%d%H")
_LOOKALIKES = [d + t for d in ("%y%m%d", "%d%m%Y", "%m%d%Y") for t in ("%H", "%H%M", "%H%M%S")]
_UNIX = {1e8: 1, 1e11: 1e3, 1e14: 1e6, 1e17: 1e9}  # From 1973 on, so many units to the second.
_SECONDS = "datetime64[s]"


def periods_of(
    cells: pd.Series,
    period: Period | None,
    order: str | None,
    form: str | None,
    notices: list[str],
    warnings: list[str],
) -> np.ndarray:
    """Each row's period. `order` and `form` are the user's `date_order` and `time_format`."""
    if period is None:
        values = _numbers(cells)
        mend = "For dates, set period: day, or hour, week, month, quarter or year."
        bad = (values % 1 != 0) | (values.abs() > 1e15)
        refuse_rows(cells, bad, f"does not number a period. {mend}")
        return values.to_numpy(np.int64)
    if cells.dtype.kind == "M":
        times, offsets = _local(pd.to_datetime(cells))
    elif form and form != "unix":
        try:
            times, offsets = _in_format(cells.astype(str), form)
        except (ValueError, re.error) as error:
            raise InputError(f"time_format: {error}.") from None
        refuse_rows(cells, times.isna(), f"does not fit the time_format {form}.")
    else:
        values = _numbers(cells)
        times = _counted(values.dropna(), period, form == "unix", warnings).reindex(cells.index)
        mend = "If it numbers the periods, leave out `period`. Otherwise set time_format."
        refuse_rows(cells, values.notna() & times.isna(), f"is not a date. {mend}")
        text = cells[values.isna()].astype(str)
        times[values.isna()] = _written(text, period, order)
        zones = written_zones(text).reindex(cells.index)
        remark_on_names(zones["name"].dropna(), period, notices, warnings)
        offsets = zones["offset"]
        if period == "hour":  # Some zones differ by half an hour.
            times = times.dt.floor("h") + pd.to_timedelta(
                zones["minute"].astype(float).fillna(0), unit="min"
            )
    times = on_one_clock(times, offsets, period, notices, warnings)
    return period_numbers(times.to_numpy(_SECONDS), period)


def _numbers(cells: pd.Series) -> pd.Series:
    if cells.dtype.kind in "iuf":
        return cells.astype(float)
    text = cells.astype(str).str.replace("−", "-")
    plain = text[text.str.fullmatch(NUMBER.pattern)].str.replace(",", ".")
    return plain.astype(float).reindex(cells.index)


def _local(times: pd.Series) -> tuple[pd.Series, pd.Series]:
    """The times on their own clock, and their offsets from UTC, which are NaN without a zone."""
    if times.dt.tz is None:
        return times, pd.Series(np.nan, times.index)
    local = times.dt.tz_localize(None)
    return local, offsets_of(local, times.dt.tz_convert(None))


def _in_format(text: pd.Series, form: str) -> tuple[pd.Series, pd.Series]:
    """As `_local`. pandas holds one zone in a column, so rows are parsed by their offsets."""
    groups = text.str.extract(_OFFSET)[0].fillna("") if "%z" in form else np.zeros(len(text))
    parts = [
        pd.concat(_local(pd.to_datetime(part, format=form, errors="coerce")), axis=1, keys=[0, 1])
        for _, part in text.groupby(groups)
    ]
    both = pd.concat(parts).reindex(text.index)
    return both[0], both[1]


def _formatted(text: pd.Series, form: str) -> pd.Series:
    return pd.to_datetime(text, format=form, errors="coerce").dt.tz_localize(None)


def _counted(values: pd.Series, period: Period, unix: bool, warnings: list[str]) -> pd.Series:
    """Dates in plain digits, a spreadsheet's days, or Unix time. NaT for any other number."""
    seconds = ((values - 25569) * 86400).round(3).where(values.between(2e4, 8e4) & (not unix))
    for start, units in _UNIX.items():
        seconds = seconds.mask(values.between(start, 100 * start, "left"), values / units)
    if unix:
        seconds = seconds.fillna(values.where(values.abs() < 1e8))
    times = pd.Series(np.floor(seconds.to_numpy()).astype(_SECONDS), values.index)
    too_coarse = {"year": [], "quarter": [4], "month": [4]}.get(period, [4, 6])
    for length, form in {} if unix else _YEAR_FIRST.items():
        alike = values.between(10 ** (length - 1), 10**length, "left")
        same = values[alike]
        if same.empty or length in too_coarse:
            continue
        # Up to the hour, which is all that matters. Years must be plausible, to rule out Unix time.
        hours, years = same // 10 ** max(length - 10, 0), same // 10 ** (length - 4)
        hours = hours.where(years.between(1600 if length < 10 else 1900, 2099), 0).astype(int)
        codes, distinct = hours.factorize()
        dates = _formatted(pd.Series(distinct).astype(str), form).to_numpy(_SECONDS)[codes]
        if length < 10 or np.isnat(dates).mean() < 0.25:
            times[alike] = dates
            values = values.mask(alike)
    rest = values[values.between(1e8, 1e13)]
    if len(rest) and not unix:
        warnings += _lookalike(rest.iloc[:: 1 + len(rest) // 500].astype(int).astype(str))
    return times


def _lookalike(digits: pd.Series) -> list[str]:
    digits = digits.mask(digits.str.len() % 2 == 1, "0" + digits)
    for form in _LOOKALIKES:
        dates = _formatted(digits, form)
        if (dates.dt.strftime(form) == digits).all() and dates.dt.year.between(1970, 2099).all():
            mend = f"Set time_format: '{form}' or time_format: unix."
            return [f"{digits.iloc[0]} was read as Unix time, but could be {dates.iloc[0]}. {mend}"]
    return []


def _written(cells: pd.Series, period: Period, stated: str | None) -> np.ndarray:
    """Dates in words or with separators. Few are distinct, once the minutes are dropped."""
    text = cells if period == "hour" else cells.str.replace(_ISO_DAY, r"\1", regex=True)
    text = text.str.replace(_BASIC_CLOCK, r"\1 \2:00", regex=True)
    text = text.str.replace(_CLOCK, r"@\1\2" if period == "hour" else "", regex=True)
    distinct = text.drop_duplicates()
    readings, furthest = {}, 0
    for order in [stated] if stated else ["dmy", "mdy", "ymd"]:
        times = list(takewhile(bool, (_time(cell, order, period, stated) for cell in distinct)))
        furthest = max(furthest, len(times))
        if len(times) == len(distinct):
            readings[order] = np.array(times, _SECONDS)
    shown, order = cells[distinct.index], f"the order {stated or 'of the others'}"
    mend = "Write it like 2024-01-31, or set time_format."
    refuse_rows(shown, np.arange(len(shown)) == furthest, f"is not a date in {order}. {mend}")
    periods = np.array([period_numbers(times, period) for times in readings.values()])
    mend = f"Set {' or '.join(f'date_order: {order}' for order in readings)}."
    problem = "does not show the order of day and month, and no other date does."
    refuse_rows(shown, (periods != periods[0]).any(axis=0), f"{problem} {mend}")
    return np.asarray(next(iter(readings.values()))[text.factorize()[0]])


def _time(cell: str, order: str, period: Period, stated: str | None) -> datetime | None:
    with suppress(ValueError, OverflowError):
        if clock := re.search(r"@(\d+)(?:\s?([AaPp][Mm]))?", cell):
            day = _time(cell.replace(clock[0], ""), order, "day", stated)
            hour = int(clock[1]) % 12 + 12 * (clock[2][0] in "Pp") if clock[2] else int(clock[1])
            return day and day.replace(hour=hour)
        if match := _THREE_NUMBERS.fullmatch(cell):
            letters = "ymd" if len(match[1]) == 4 else order
            parts = dict(zip(letters, match.group(1, 3, 4), strict=True))
            year = "%y" if len(parts["y"]) == 2 else "%Y"
            return datetime.strptime("{y}-{m}-{d}".format(**parts), f"{year}-%m-%d")
        if re.fullmatch(r"\d{8}|\d{4}-?W\d\d(-?\d)?", cell):
            return datetime.fromisoformat(cell)
        if (match := _QUARTER.fullmatch(cell)) and period in ("quarter", "year"):
            return datetime(int(match[1] or match[4]), 3 * int(match[2] or match[3]), 1)
        # Whatever differs between two defaults was missing from the cell.
        dayfirst = order == "dmy" and not re.match(r"\D*\d{4}", cell)
        times = [
            parser.parse(
                cell, default=default, dayfirst=dayfirst, yearfirst=stated == "ymd", ignoretz=True
            )
            for default in (datetime(2000, 1, 1), datetime(2004, 8, 9))
        ]
        return None if np.ptp(period_numbers(np.array(times, _SECONDS), period)) else times[0]
    return None
