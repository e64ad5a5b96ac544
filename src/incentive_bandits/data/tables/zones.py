"""Times that say how far their clock is from UTC.

An hour is a real hour, also when the clocks change. Days and longer periods follow each time's own
clock, because a day of shopping is a local thing.
"""

import re

import numpy as np
import pandas as pd

from incentive_bandits.data.estimates.periods import Period
from incentive_bandits.support.messages import listed

GAP = "[ \xa0\u202f]?"
ZONE = rf"{GAP}(?:Z|[A-Z]{{3,4}}|[-+]\d\d:?(?:\d\d)?)"
_ZONED = (
    r"^(?:\d{8}[ _-](\d\d)|.*?T(\d\d)|.*?[ T](\d\d?):):?(\d\d)?(?::?\d\d)?(?:[.,]\d+)?"
    rf"(?:{GAP}[AaPp][Mm])?((?:{ZONE})+)(?: .*)?$"
)
_DAY = 24 * 60


def written_zones(cells: pd.Series) -> pd.DataFrame:
    """Each time's `minute`, its `offset` from UTC in minutes, and its zone's `name` if it has none.

    Times without a zone are left out.
    """
    marks = cells[cells.str.match(_ZONED)].str.replace(_ZONED, r"\1\2\3@\4@\5", regex=True)
    codes, distinct = marks.factorize()
    zones = pd.DataFrame(map(_zone, distinct), columns=["hour", "minute", "offset", "name"])
    zones["offset"] = zones["offset"].astype(float)
    # In 10:00-11:00, what looks like an offset is the end of a span.
    spans = (-zones["offset"] - 60 * zones["hour"] - zones["minute"]) % _DAY
    if zones["offset"].le(0).all() and spans.between(1, 60).all():
        return zones.iloc[:0]
    return zones.iloc[codes].set_axis(marks.index)


def _zone(mark: str) -> tuple[int, int, float, str]:
    hour, minute, zone = mark.split("@")
    offset = 0.0 if zone.strip() in ("Z", "UTC", "GMT") else np.nan
    if stated := re.search(r"([-+])(\d\d):?(\d\d)?", zone):
        offset = int(stated[1] + "1") * (60 * int(stated[2]) + int(stated[3] or 0))
    return int(hour), int(minute or 0), offset, zone.strip() if np.isnan(offset) else ""


def offsets_of(local: pd.Series, utc: pd.Series) -> pd.Series:
    offsets: pd.Series = (local - utc).dt.total_seconds() / 60
    return offsets


def on_one_clock(
    times: pd.Series, offsets: pd.Series, period: Period, notices: list[str], warnings: list[str]
) -> pd.Series:
    """The times to cut into periods. Hours are counted on the clock that most rows keep."""
    counts = offsets.value_counts().sort_index()
    if counts.empty:
        return times
    usual = float(counts.index.to_numpy()[counts.argmax()])
    if period == "hour" and offsets.isna().any():
        warnings.append(
            f"{offsets.isna().sum():,} of the times give no offset from UTC, and were taken to be "
            f"at {_named(usual)}. If they are not, add their offsets."
        )
    if len(counts) == 1:
        return times
    mixed = f"The times have several offsets from UTC ({listed(list(map(_named, counts.index)))})."
    if period != "hour":
        notices.append(f"{mixed} Each time counts in the {period} that its own clock shows.")
        return times
    notices.append(f"{mixed} Hours are counted at {_named(usual)}.")
    return times + pd.to_timedelta((usual - offsets).fillna(0), unit="min")


def remark_on_names(
    names: pd.Series, period: Period, notices: list[str], warnings: list[str]
) -> None:
    """A name such as CST stands for several zones, so no offset is guessed from it."""
    if len(found := sorted(set(names.unique()) - {""})) > 1:
        mixed = f"times name several zones ({listed(found)}), and each counts as it is written."
        if period == "hour":
            warnings.append(f"the {mixed} For real hours, write offsets such as +02:00.")
        else:
            notices.append(f"The {mixed}")


def _named(offset: float) -> str:
    hours, minutes = divmod(abs(int(offset)), 60)
    return f"{'-' if offset < 0 else '+'}{hours:02}:{minutes:02}"
