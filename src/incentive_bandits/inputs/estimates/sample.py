"""A log's events, grouped into cells. A cell is one arm in one period."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from incentive_bandits.model.board import Floats, Ints

RowKind = Literal["events", "successes", "averages"]
"""What a row's reward is: that of one event, the successes among trials, or a mean of several."""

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
    def variances(self) -> Floats:
        """Of one event's reward about its period's mean, for each arm."""
        return _variances(self, self.counts)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """Each arm's lowest and highest reward."""
        firsts = np.searchsorted(self.cells, np.arange(len(self.counts)) * self.counts.shape[1])
        return np.minimum.reduceat(self.rewards, firsts), np.maximum.reduceat(self.rewards, firsts)

    @cached_property
    def two_valued(self) -> bool:
        """Whether each event is a success or a failure, so that the means give the variances."""
        return bool(np.isin(self.rewards, (self.rewards.min(), self.rewards.max())).all())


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

    def summed(values: Floats) -> Floats:
        return np.bincount(cells, values, shape[0] * shape[1]).reshape(shape).astype(float)

    totals, counts = summed(rewards if kind == "successes" else rewards * weights), summed(weights)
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
        spreads = np.sqrt(_variances(rows, summed(np.ones(len(cells)))))[filled // shape[1]]
        pairs = (rows.means.flat[filled][:, None] + np.outer(spreads, [-1, 1])).ravel()
        shares = np.repeat(counts.flat[filled] / 2, 2)
    seen = shares > 0
    return Sample(totals, counts, np.repeat(filled, 2)[seen], pairs[seen], shares[seen])


def _variances(sample: Sample, observations: Floats) -> Floats:
    """From the spread within cells. Where that is scant, also from steps between neighbours."""
    arms, periods = sample.counts.shape
    deviations = sample.rewards - sample.means.ravel()[sample.cells]
    squares = np.bincount(sample.cells // periods, sample.weights * deviations**2, arms)
    freedom = np.maximum(observations - 1, 0).sum(axis=1)
    for arm in np.flatnonzero(freedom < ENOUGH_FREEDOM):
        seen = sample.counts[arm] > 0
        means, counts = sample.means[arm, seen], sample.counts[arm, seen]
        squares[arm] += (np.diff(means) ** 2 / (1 / counts[1:] + 1 / counts[:-1])).sum()
        freedom[arm] += len(means) - 1
    variances: Floats = squares / np.maximum(freedom, 1)
    return variances
