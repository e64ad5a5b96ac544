"""A log of events as an environment: each arm's mean reward in each period."""

import codecs
import re
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator

from incentive_bandits.inputs.estimates.estimate import Estimate, LoggedTable
from incentive_bandits.inputs.estimates.sample import sample_of
from incentive_bandits.inputs.problems import shown
from incentive_bandits.inputs.tables.cells import Name, blaming
from incentive_bandits.inputs.tables.dates import period_name, periods_of
from incentive_bandits.inputs.tables.events import Events, read_events
from incentive_bandits.inputs.tables.reading import Reading
from incentive_bandits.inputs.text import UNDECODED, open_text, readable
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.settings import AnySpelling, Settings, Steps
from incentive_bandits.support.errors import InputError

MAX_MEGABYTES = 2048
MAX_MEANS = 10**7


def _codec(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError("should name an encoding, such as cp1252") from None
    return codecs.lookup(name).name


class LogSettings(Settings):
    kind: str
    path: str
    time: Name
    arm: Name
    reward: Name
    count: Name | None = None
    period: Annotated[Literal["day", "week", "month"], AnySpelling] | None = None
    steps_per_period: Steps
    date_order: Annotated[Literal["dmy", "mdy", "ymd"], AnySpelling] | None = None
    gaps: Annotated[Literal["refuse", "hold", "skip"], AnySpelling] = "refuse"
    encoding: Annotated[str, AfterValidator(_codec)] | None = None


def read_log(path: Path, settings: LogSettings) -> Reading:
    wanted = settings.model_dump(include={"time", "arm", "reward", "count"}, exclude_none=True)
    with open_text(path, MAX_MEGABYTES, settings.encoding) as file, blaming(path):
        events = read_events(file, wanted)
        names = sorted(events.arms, key=_natural)
        if len(names) < 2:
            raise InputError(
                f"the column {settings.arm} names {len(names)} arms, and 2 are needed."
            )
        estimate = _estimate(events, names, settings)
        names = list(map(readable, names))
        remarks = _gaps(estimate.periods, estimate.sample.means.T, names, settings)
        offsets, means = estimate.means(estimate.sample.totals)
    if events.ignored:
        remarks.append(f"Left out: {', '.join(map(shown, events.ignored))}.")
    if len({name.casefold() for name in names}) < len(names):
        remarks.append("Some names differ only in case, and count as different arms.")
    if any(UNDECODED in name for name in names):
        remarks.append("To see the names in full, set the file's encoding, as in encoding: cp1252.")
    steps = (int(offsets[-1]) + 1) * settings.steps_per_period
    if steps > 2**62:
        raise InputError(f"{path}: the periods lie too far apart. Set gaps: skip.")
    starts = 1 + offsets * settings.steps_per_period
    table = LoggedTable(
        kind="table", starts=starts, rows=means, names=tuple(names), estimate=estimate
    )
    extent = f"{len(events.reward):,} rows in {len(starts):,} {settings.period or 'period'}s"
    return Reading(str(path), table, extent, tuple(remarks), steps=steps)


def _natural(name: str) -> tuple[list[Any], str]:
    """Sorts arm 2 before arm 10."""
    parts = re.split(r"([0-9]{1,30})", name.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name


def _estimate(events: Events, names: list[str], settings: LogSettings) -> Estimate:
    numbers = np.array(periods_of(events.times, settings.period, settings.date_order))
    periods, of_time = np.unique(numbers, return_inverse=True)
    if len(periods) * len(names) > MAX_MEANS:
        raise InputError(f"periods × arms is limited to {MAX_MEANS:,}. Take a longer period.")
    places = {name: place for place, name in enumerate(names)}
    of_arm = np.array([places[name] for name in events.arms])
    cell = of_time[np.searchsorted(list(events.times.values()), events.time)]
    cell += of_arm[np.searchsorted(list(events.arms.values()), events.arm)] * len(periods)
    weight, reward = np.asarray(events.weight), np.asarray(events.reward)
    if not weight.any():
        raise InputError("every count is 0.")
    rows = cell[weight > 0], reward[weight > 0], weight[weight > 0]
    sample = sample_of(
        *rows, (len(names), len(periods)), "averages" if settings.count else "events"
    )
    return Estimate(sample, periods, False, settings.gaps)


def _gaps(periods: Ints, means: Floats, names: list[str], settings: LogSettings) -> list[str]:
    """What will be done about gaps, unless they are refused."""
    absent = np.isnan(means)
    whole = ~absent.any(axis=1)
    incomplete = int(periods[-1] - periods[0]) + 1 - int(whole.sum())
    if not incomplete:
        return []
    if settings.gaps == "skip" and whole.any():
        return [f"Skipped {incomplete:,} periods with gaps."]
    if settings.gaps == "hold" and not absent.all(axis=0).any():
        return [f"Held earlier means in {incomplete:,} periods."]
    if absent.any():
        row, arm = np.argwhere(absent)[0]
        problem = (
            f"{shown(names[arm])} has no events in {period_name(periods[row], settings.period)}"
        )
    else:
        empty = periods[np.flatnonzero(np.diff(periods) > 1)[0]] + 1
        problem = f"no arm has events in {period_name(empty, settings.period)}"
    mends = ["gaps: hold to keep an arm's last mean"] * (not absent.all(axis=0).any())
    mends += ["gaps: skip to leave out such periods"] * bool(whole.any())
    mend = f"Set {', or '.join(mends)}, or take" if mends else "Remove that arm, or take"
    raise InputError(f"{problem} ({incomplete:,} periods have gaps). {mend} a longer period.")
