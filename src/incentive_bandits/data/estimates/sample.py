"""A log's events, grouped into cells. A cell is one arm in one period."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from incentive_bandits.model.board import Floats, Ints

RowKind = Literal["events", "successes", "averages"]
"""What a row's reward is: that of one event, the successes among trials, or a mean of several."""

ENOUGH_PERIODS = 10
ENOUGH_FREEDOM = 30
"""With so many degrees of freedom, the spread within an arm's cells gives its variance."""


@dataclass(frozen=True)
class Sample:
    """The grids are [arm, period], and a cell's number is its place in a flattened grid."""

    totals: Floats
    counts: Floats
    cells: Ints
    """In rising order. `weights[i]` of the events in `cells[i]` had the reward `rewards[i]`."""
    rewards: Floats
    weights: Floats

    @cached_property
    def means(self) -> Floats:
        """NaN where there is no event."""
        return averages(self.totals, self.counts)

    @cached_property
    def squares(self) -> Floats:
        """Each cell's sum of squared deviations from its mean."""
        deviations = self.rewards - self.means.ravel()[self.cells]
        return summed(self.cells, self.weights * deviations**2, self.counts.shape)

    @cached_property
    def variances(self) -> Floats:
        """Of one event's reward about its period's mean, for each arm."""
        return _variances(self, self.counts)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """Each arm's lowest and highest reward."""
        firsts = np.searchsorted(self.cells, np.arange(len(self.counts)) * self.counts.shape[1])
        return np.minimum.reduceat(self.rewards, firsts), np.maximum.reduceat(self.rewards, firsts)

    @cached_property
    def binary(self) -> bool:
        """Whether each event is a success or a failure, so that the means give the variances."""
        return bool(np.isin(self.rewards, (0, 1)).all())


def summed(cells: Ints, values: Floats, shape: tuple[int, ...]) -> Floats:
    """A grid of each cell's values, added in their order."""
    return np.bincount(cells, values, math.prod(shape)).reshape(shape).astype(float)


def averages(totals: Floats, counts: Floats) -> Floats:
    return np.divide(totals, counts, out=np.full_like(totals, np.nan), where=counts > 0)


def sample_of(
    cells: Ints, rewards: Floats, weights: Floats, shape: tuple[int, int], kind: RowKind
) -> Sample:
    """Each row stands for `weights` events, which must be positive.

    An average hides its events. If all averages lie in [0, 1], they are taken as shares of
    successes, which is the largest spread that such rewards can have. Otherwise the spread is
    judged from how far an arm's rows differ, with half of the events on either side of the mean.
    """
    # The means decide the random streams, so not even their last bit may depend on the rows' order.
    order = np.lexsort((weights, rewards, cells))
    cells, rewards, weights = cells[order], rewards[order], weights[order]
    del order

    totals = summed(cells, rewards if kind == "successes" else rewards * weights, shape)
    counts = summed(cells, weights, shape)
    if kind == "events" or (kind == "averages" and (weights == 1).all()):
        firsts = np.flatnonzero(np.r_[True, (np.diff(cells) != 0) | (np.diff(rewards) != 0)])
        merged = np.add.reduceat(weights, firsts)
        return Sample(totals, counts, cells[firsts], rewards[firsts], merged)

    filled = np.flatnonzero(counts)
    if kind == "successes" or (rewards.min() >= 0 and rewards.max() <= 1):
        pairs = np.tile([0.0, 1.0], len(filled))
        shares = np.c_[(counts - totals).flat[filled], totals.flat[filled]].ravel()
    else:
        rows = Sample(totals, counts, cells, rewards, weights)
        variances = _variances(rows, summed(cells, np.ones(len(cells)), shape))
        spreads = np.sqrt(variances)[filled // shape[1]]
        pairs = (rows.means.flat[filled][:, None] + np.outer(spreads, [-1, 1])).ravel()
        shares = np.repeat(counts.flat[filled] / 2, 2)
    seen = shares > 0
    return Sample(totals, counts, np.repeat(filled, 2)[seen], pairs[seen], shares[seen])


def _variances(sample: Sample, observations: Floats) -> Floats:
    """From the spread within cells. Where that is scant, also from steps between neighbours."""
    squares = sample.squares.sum(axis=1)
    freedom = np.maximum(observations - 1, 0).sum(axis=1)
    for arm in np.flatnonzero(freedom < ENOUGH_FREEDOM):
        seen = sample.counts[arm] > 0
        means, counts = sample.means[arm, seen], sample.counts[arm, seen]
        squares[arm] += (np.diff(means) ** 2 / (1 / counts[1:] + 1 / counts[:-1])).sum()
        freedom[arm] += len(means) - 1
    variances: Floats = squares / np.maximum(freedom, 1)
    return variances


def noise_share(sample: Sample) -> float:
    """The share of the means' variation over time that sampling alone would give, or 0."""
    seen = sample.counts > 0
    periods = seen.sum(axis=1)
    # A few lone values cannot tell noise from change, unless they are successes and failures.
    known = sample.binary | (sample.counts.max(axis=1) > 1) | (periods >= ENOUGH_PERIODS)
    arms = known & (periods > 1)
    errors = np.nansum(averages(np.ones_like(sample.counts), sample.counts), axis=1)
    expected = (sample.variances * errors)[arms] / periods[arms]
    observed = np.nanvar(sample.means[arms], axis=1, ddof=1).sum()
    steady = observed <= 1e-24 * np.nanmax(sample.means**2)  # All that is left is rounding.
    return 0.0 if steady else min(1.0, float(expected.sum() / observed))
