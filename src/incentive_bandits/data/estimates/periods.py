"""Periods of the calendar, numbered from 1970."""

from typing import Literal

import numpy as np

from incentive_bandits.model.board import Ints

Period = Literal["hour", "day", "week", "month", "quarter", "year"]

# NumPy's unit, how many of it make a period, and how many of them period 0 has before 1970.
_UNITS = {
    "hour": ("h", 1, 0),
    "day": ("D", 1, 0),
    "week": ("D", 7, 3),  # Weeks start on Monday, and 1970 on a Thursday.
    "month": ("M", 1, 0),
    "quarter": ("M", 3, 0),
    "year": ("Y", 1, 0),
}


def period_numbers(times: np.ndarray, period: Period) -> Ints:
    unit, length, lead = _UNITS[period]
    return (times.astype(f"datetime64[{unit}]").astype(np.int64) + lead) // length


def period_name(number: int, period: Period | None) -> str:
    if period is None:
        return f"period {number}"
    unit, length, lead = _UNITS[period]
    start = np.array(number * length - lead).astype(f"datetime64[{unit}]")
    return f"the {period} {'from ' * (length > 1)}{start}"
