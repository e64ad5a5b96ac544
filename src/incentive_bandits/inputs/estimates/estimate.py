"""The table of means that a log's events give."""

from dataclasses import dataclass

import numpy as np
from pydantic import Field, InstanceOf

from incentive_bandits.inputs.estimates.gaps import Gaps, without_gaps
from incentive_bandits.inputs.estimates.pooling import stretches
from incentive_bandits.inputs.estimates.sample import Sample, averages, summed
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.environments import Table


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
        firsts, counts = self.stretches(totals), self.sample.counts
        pooled = averages(
            *(summed(firsts, grid.ravel(), (grid.size,)) for grid in (totals, counts))
        )
        means = np.where(counts > 0, pooled[firsts].reshape(counts.shape), np.nan)
        return without_gaps(self.periods, np.ascontiguousarray(means.T), self.gaps)


class LoggedTable(Table):
    """A table that remembers its log. Only the means decide a run's numbers."""

    estimate: InstanceOf[Estimate] = Field(exclude=True, repr=False)
