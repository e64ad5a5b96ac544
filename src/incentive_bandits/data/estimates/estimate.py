"""The table of means that a log's events give."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from pydantic import Field, InstanceOf

from incentive_bandits.data.estimates.gaps import Gaps, without_gaps
from incentive_bandits.data.estimates.pooling import stretches
from incentive_bandits.data.estimates.sample import Sample, summed
from incentive_bandits.data.estimates.ties import with_ties
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.environments import Table


class Versions(NamedTuple):
    unpooled: Floats
    """These keep every real change, and all the noise."""
    pooled: Floats
    """These keep only the clear changes."""
    tied: Floats
    """These also keep only the clear leads of the best arm."""


@dataclass(frozen=True)
class Estimate:
    """A log's events, and the way from them to means."""

    sample: Sample
    periods: Ints
    """The number of each period that has any row."""
    pool: bool
    gaps: Gaps

    def stretches(self, totals: Floats) -> Ints:
        """For each cell, the first of the cells with which it shares a mean."""
        return stretches(self.sample, totals) if self.pool else np.arange(totals.size)

    def means(self, totals: Floats) -> tuple[Ints, Floats]:
        """How many periods lie before each row of means, and those rows."""
        offsets, sums, events = self._sums(totals)
        return offsets, sums / events

    def versions(self) -> Versions:
        """The tables of means that the log leaves open, whatever `pool` says."""
        _, unpooled = replace(self, pool=False).means(self.sample.totals)
        _, sums, events = replace(self, pool=True)._sums(self.sample.totals)
        pooled = sums / events
        return Versions(unpooled, pooled, with_ties(pooled, events, self.sample.variances))

    def _sums(self, totals: Floats) -> tuple[Ints, Floats, Floats]:
        """How many periods lie before each row, and the reward and the events behind each mean."""
        firsts, counts = self.stretches(totals), self.sample.counts

        def by_period(grid: Floats) -> tuple[Ints, Floats]:
            pooled = summed(firsts, grid.ravel(), (grid.size,))[firsts].reshape(grid.shape)
            known = np.where(counts > 0, pooled, np.nan)
            return without_gaps(self.periods, np.ascontiguousarray(known.T), self.gaps)

        return *by_period(totals), by_period(counts)[1]


class LoggedTable(Table):
    """A table that remembers its log. Only the means decide a run's numbers."""

    estimate: InstanceOf[Estimate] = Field(exclude=True, repr=False)
