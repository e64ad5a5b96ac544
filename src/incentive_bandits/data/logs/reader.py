"""A log of events as an environment: each arm's mean reward in each period."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.data.estimates.estimate import Estimate, LoggedTable
from incentive_bandits.data.estimates.gaps import account, stray_period
from incentive_bandits.data.estimates.sample import RowKind, noise_share, sample_of
from incentive_bandits.data.logs.arms import arms_of
from incentive_bandits.data.logs.settings import LogSettings
from incentive_bandits.data.reading import Reading
from incentive_bandits.data.rows import first_row, refuse_rows
from incentive_bandits.data.tables.amounts import amounts
from incentive_bandits.data.tables.cells import blaming
from incentive_bandits.data.tables.dates import periods_of
from incentive_bandits.data.tables.events import EventReader, typed
from incentive_bandits.data.text import readable
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import listed, shown
from incentive_bandits.support.words import counted

MAX_MEANS = 10**7
MAX_EVENTS = 10**15
MOSTLY_NOISE = 0.5

_NOTHING = ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "Null", "None", "\\N"]
_BLANK = [*_NOTHING, *map(str.upper, _NOTHING), *map(str.lower, _NOTHING)]
_SET_PERIOD = "If it is a date, set `period`. If it is a mistake, correct it."


class LogReader:
    """Reads one log, and collects what the user should be told about it."""

    def __init__(self, settings: LogSettings) -> None:
        self.settings = settings
        self.notices: list[str] = []
        self.warnings: list[str] = []

    def read(self, source: Any) -> Reading:
        """`source` is a path, or anything that makes a DataFrame."""
        settings = self.settings
        name = str(source) if isinstance(source, Path) else f"the {type(source).__name__}"
        reader = EventReader(settings.columns(), settings.header)
        if isinstance(source, Path):
            rows = reader.from_file(source, settings.encoding)
        else:
            with blaming(name):
                rows = reader.from_frame(pd.DataFrame(source))
        self.notices += reader.notices
        self.warnings += reader.warnings
        with blaming(name):
            rows = self._with_rewards(rows, [reader.header[place] for place in reader.places])
            names, rows = self._with_arms(rows)
            estimate = self._estimate(rows, names)
            offsets, means = estimate.means(estimate.sample.totals)
            steps = (int(offsets[-1]) + 1) * settings.steps_per_period
            if steps > 2**62:
                raise InputError("the periods lie too far apart. Set gaps: skip.")
        self._judge_changes(estimate, means)
        unused = [h for place, h in enumerate(reader.header) if h and place not in reader.places]
        if unused and settings.header:
            self.notices.append(f"Left out: {listed([shown(readable(h)) for h in unused])}.")

        starts = 1 + offsets * settings.steps_per_period
        table = LoggedTable(
            kind="table", starts=starts, rows=means, names=tuple(names), estimate=estimate
        )
        extent = (
            f"{counted(len(rows), 'row')} in {counted(len(starts), settings.period or 'period')}"
        )
        warnings = tuple(f"{name}: {warning}" for warning in self.warnings)
        return Reading(name, table, extent, tuple(self.notices), steps=steps, warnings=warnings)

    def _with_rewards(self, rows: pd.DataFrame, headings: list[str]) -> pd.DataFrame:
        """Leave out empty rows, the headers of exports that were joined, and blank rewards."""
        blank = _blank(rows["reward"])
        empty = blank & (rows["arm"] == "")
        if self.settings.header and (again := rows["arm"] == headings[1]).any():
            empty |= again & (rows["reward"].astype(str) == headings[2])
        if count := int((blank & ~empty).sum()):
            self.notices.append(
                f"Left out {count:,} row{'s' * (count > 1)} with no reward. "
                "If a blank means 0, write 0."
            )
        return rows[~(blank | empty)]

    def _with_arms(self, rows: pd.DataFrame) -> tuple[list[str], pd.DataFrame]:
        """The arms' names, and their rows with each arm as a number, and a column of weights."""
        settings, weights = self.settings, np.ones(len(rows))
        if key := "trials" if settings.trials else "count" if settings.count else None:
            weights = amounts(typed(rows[key]), settings.decimal, True, self.warnings).to_numpy()
            if not 0 < weights.sum() <= MAX_EVENTS:
                raise InputError(f"the column of {key} should add up to between 1 and 10^15.")
        codes, spellings = rows["arm"].factorize()
        events = np.bincount(codes, weights).astype(float)
        names, arms = arms_of(list(spellings), events, settings.arms, self.notices, self.warnings)
        return names, rows.assign(arm=arms[codes], weight=weights)[arms[codes] >= 0]

    def _estimate(self, rows: pd.DataFrame, names: list[str]) -> Estimate:
        settings = self.settings
        rewards, weights = self._rewards(rows), rows["weight"].to_numpy()
        periods, places = self._periods(rows["time"])
        if len(periods) * len(names) > MAX_MEANS:
            raise InputError(f"periods × arms is limited to {MAX_MEANS:,}. Take a longer period.")
        cells, weighed = rows["arm"].to_numpy() * len(periods) + places, weights > 0
        for arm in np.setdiff1d(np.arange(len(names)), rows["arm"][weighed].unique()):
            raise InputError(f"{shown(names[arm])} has no events. Leave it out with `arms`.")
        kind: RowKind = (
            "successes" if settings.trials else "averages" if settings.count else "events"
        )
        shape = len(names), len(periods)
        sample = sample_of(cells[weighed], rewards[weighed], weights[weighed], shape, kind)

        gaps = settings.gaps or ("hold" if settings.pool else "refuse")
        try:
            notices, warnings = account(periods, sample.counts.T == 0, names, settings.period, gaps)
        except InputError as error:  # Rows left out, or misread times, may well be the cause.
            problem = " ".join([str(error), *self.notices])
            raise InputError(" Also, ".join([problem, *self.warnings])) from None
        self.notices += notices
        self.warnings += warnings
        return Estimate(sample, periods, settings.pool, gaps)

    def _rewards(self, rows: pd.DataFrame) -> Floats:
        settings, cells, weights = self.settings, typed(rows["reward"]), rows["weight"]
        rewards = amounts(cells, settings.decimal, bool(settings.trials), self.warnings)
        if settings.trials:
            refuse_rows(cells, rewards > weights, "counts more successes than there are trials.")
        elif settings.range:
            low, high = settings.range
            outside = ~rewards.between(low, high)
            refuse_rows(cells, outside, f"lies outside the range [{low:g}, {high:g}]. Widen it.")
            rewards = (rewards - low) / (high - low)
        elif weights.max() > 1 and (rewards.between(0, weights) & (rewards % 1 == 0)).all():
            self.warnings.append(
                f"each {settings.reward} is a whole number up to its {settings.count}, but `count` "
                "reads it as an average. If it counts successes, replace that key with "
                f"trials: {settings.count}."
            )
        return rewards.to_numpy()

    def _periods(self, cells: pd.Series) -> tuple[Ints, Ints]:
        """The periods that have any row, and each row's place among them."""
        settings = self.settings
        refuse_rows(cells, _blank(cells), "is missing. Fill it in, or remove the row.")
        numbers = periods_of(
            typed(cells),
            settings.period,
            settings.date_order,
            settings.time_format,
            self.notices,
            self.warnings,
        )
        places, periods = pd.factorize(numbers, sort=True)
        if stray := stray_period(periods, np.bincount(places)):
            self.warnings.append(
                f"{first_row(cells, numbers == stray[0])} lies {stray[1]:,} empty "
                f"{settings.period or 'period'}s away from most of the log. "
                + ("If it is a mistake, correct it." if settings.period else _SET_PERIOD)
            )
        return periods, places

    def _judge_changes(self, estimate: Estimate, means: Floats) -> None:
        if estimate.pool:
            changes = int((means[1:] != means[:-1]).sum())
            self.notices.append(f"Pooling kept {changes:,} change{'s' * (changes != 1)} of a mean.")
        elif (share := noise_share(estimate.sample)) > MOSTLY_NOISE:
            self.warnings.append(
                f"sampling noise could explain {share:.0%} of the changes in the means, so the "
                "schemes may be ranked on how well they chase noise. Set pool: true to keep only "
                "the changes that the events support, or take a longer period."
            )


def _blank(cells: pd.Series) -> pd.Series:
    if cells.dtype.kind in "biufM":
        return cells.isna()
    return cells.isna() | cells.astype(str).isin(_BLANK)
