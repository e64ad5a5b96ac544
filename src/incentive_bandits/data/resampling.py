"""Bootstrap replicates of a log, which show how far its means could be off by chance."""

import numpy as np

from incentive_bandits.data.estimates.estimate import Estimate, LoggedTable
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.environments import Environment, Table


def resampled(environment: Environment, rng: np.random.Generator) -> Table | None:
    """The means that another log of the same size might have given, or None if there is no log.

    Each arm keeps its number of events in each period, so the steps and the gaps stay the same.
    The events are drawn with replacement, and then averaged, pooled and filled as the log's were.
    `estimates.sample.sample_of` says which events a row with `trials` or `count` stands for.
    """
    if not isinstance(environment, LoggedTable):
        return None
    _, rows = environment.estimate.means(_totals(environment.estimate, rng))
    return Table(kind="table", starts=environment.starts, rows=rows, names=environment.names)


def _totals(estimate: Estimate, rng: np.random.Generator) -> Floats:
    """Each cell's total reward, drawn from the events that share its mean.

    Drawing from n events alone understates the variance, and one event would look certain. So
    each draw has a chance of 1/(n + 1) to come from all of the arm's events instead, which about
    restores it. By the same rule, an arm's draw may come from the whole log.
    """
    sample = estimate.sample
    running = np.r_[0, sample.weights.cumsum()]
    cells = np.flatnonzero(sample.counts)
    firsts, periods = estimate.stretches(sample.totals), sample.counts.shape[1]
    arm_starts = cells - cells % periods
    sources = [
        (firsts[cells], np.searchsorted(firsts, firsts[cells], side="right")),
        (arm_starts, arm_starts + periods),
        (np.zeros_like(cells), np.full_like(cells, sample.counts.size)),
    ]
    totals, left = np.zeros_like(sample.totals), sample.counts.flat[cells].astype(np.int64)
    for source in sources:
        low, high = np.searchsorted(sample.cells, source)
        events = running[high] - running[low]
        draws = left if source is sources[-1] else rng.binomial(left, events / (events + 1))
        totals.flat[cells] += _sums(sample.rewards, running, low, high, draws, rng)
        left = left - draws
    return totals


def _sums(
    rewards: Floats, running: Floats, low: Ints, high: Ints, draws: Ints, rng: np.random.Generator
) -> Floats:
    """For each i, the sum of `draws[i]` draws from `rewards[low[i]:high[i]]`.

    `running` accumulates the rewards' weights. Where draws outnumber rewards, they are shared
    between two halves, so that a billion trials take no longer than ten.
    """
    sums = np.where(high - low == 1, draws * rewards[low], 0.0)

    few = np.flatnonzero((high - low > 1) & (draws <= high - low))
    owners = np.repeat(few, draws[few])
    points = rng.uniform(running[low][owners], running[high][owners])
    drawn = np.minimum(np.searchsorted(running, points, side="right"), high[owners]) - 1
    sums += np.bincount(owners, rewards[drawn], len(sums))

    many = np.flatnonzero((high - low > 1) & (draws > high - low))
    if len(many):
        low, high, draws = low[many], high[many], draws[many]
        middle = (low + high) // 2
        share = (running[middle] - running[low]) / (running[high] - running[low])
        lower = rng.binomial(draws, share)
        halves = np.r_[low, middle], np.r_[middle, high], np.r_[lower, draws - lower]
        sums[many] = _sums(rewards, running, *halves, rng).reshape(2, -1).sum(axis=0)
    return sums
