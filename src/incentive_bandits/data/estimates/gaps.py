"""Periods in which an arm has no events."""

from typing import Literal

import numpy as np

from incentive_bandits.data.estimates.periods import Period, period_name
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import listed, shown
from incentive_bandits.support.words import counted

Gaps = Literal["refuse", "hold", "skip"]

# Above these shares of the means, of the periods and of one arm's periods, a notice is too little.
MUCH_FILLED, MUCH_SKIPPED, LATE = 0.2, 0.5, 0.1
SHORT_GAP = 7
_FEWER_GAPS = "For fewer gaps, take a longer period, or keep only the busiest arms with `arms`."


def without_gaps(periods: Ints, means: Floats, gaps: Gaps) -> tuple[Ints, Floats]:
    """How many periods lie before each row, and the rows. `means` is [period, arm], NaN in gaps."""
    absent = np.isnan(means)
    if gaps == "skip":
        whole = ~absent.any(axis=1)
        return np.arange(whole.sum()), means[whole]
    own = np.where(absent, absent.argmin(axis=0), np.arange(len(means))[:, None])
    return periods - periods[0], np.take_along_axis(means, np.maximum.accumulate(own), axis=0)


def account(
    periods: Ints, absent: np.ndarray, names: list[str], period: Period | None, gaps: Gaps
) -> tuple[list[str], list[str]]:
    """Notices and warnings on what is done about gaps, or a refusal. `absent` is [period, arm]."""
    span, whole = int(periods[-1] - periods[0]) + 1, int((~absent.any(axis=1)).sum())
    can_hold = not absent.all(axis=0).any()
    if whole == span:
        return [], []
    if gaps == "skip" and whole:
        much = f"gaps: skip leaves out {span - whole:,} of the {span:,} periods. {_FEWER_GAPS}"
        notice = f"Skipped {counted(span - whole, 'period')} with gaps."
        return [notice], [much] * (span - whole > MUCH_SKIPPED * span)
    if gaps == "hold" and can_hold:
        return _filled(absent, periods - periods[0], names)
    if absent.any():
        row, arm = np.argwhere(absent)[0]
        problem = f"{shown(names[arm])} has no events in {period_name(periods[row], period)}"
    else:
        empty = periods[np.flatnonzero(np.diff(periods) > 1)[0]] + 1
        problem = f"no arm has events in {period_name(empty, period)}"
    mends = ["Set gaps: hold to keep an arm's last mean."] * can_hold
    mends += ["Set gaps: skip to leave out such periods."] * bool(whole)
    problem += f" (gaps in {span - whole:,} of {span:,} periods)."
    raise InputError(" ".join([problem, *mends, _FEWER_GAPS]))


def _filled(absent: np.ndarray, offsets: Ints, names: list[str]) -> tuple[list[str], list[str]]:
    span = int(offsets[-1]) + 1
    means = span * len(names)
    filled = means - int((~absent).sum())
    late = offsets[absent.argmin(axis=0)]
    amount = f"{filled:,} of the {means:,} means ({filled / means:.0%})"
    notice = f"Filled in {amount}, each with the arm's last mean"
    notice += " or, before its first event, with its first mean." if late.any() else "."
    warnings = []
    if filled > MUCH_FILLED * means:
        warnings.append(f"{amount} have no events behind them, and are filled in. {_FEWER_GAPS}")
    elif thin := [shown(names[arm]) for arm in np.flatnonzero(2 * (~absent).sum(axis=0) < span)]:
        warnings.append(f"over half of the means of {listed(thin)} are filled in. {_FEWER_GAPS}")
    if latest := [arm for arm in np.argsort(-late, stable=True) if late[arm] > LATE * span]:
        arms = [
            f"{shown(names[arm])} for {late[arm]:,} of {span:,} periods ({late[arm] / span:.0%})"
            for arm in latest
        ]
        warnings.append(
            f"arms that appear late are filled in backwards with their first mean: {listed(arms)}. "
            "Such an arm can be the best before it exists. Leave it out with `arms`, or set "
            "gaps: skip."
        )
    return [notice], warnings


def stray_period(periods: Ints, rows: Ints) -> tuple[int, int] | None:
    """A period that lies far from most of the rows, and how many empty periods lie between.

    Far means that the gap is longer than all the periods with events together.
    """
    empty = np.diff(periods) - 1
    if not len(empty) or empty.max() <= max(len(periods), SHORT_GAP):
        return None
    before = int(empty.argmax())
    return int(periods[before + (2 * rows[: before + 1].sum() > rows.sum())]), int(empty.max())
