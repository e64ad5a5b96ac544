"""Merging an arm's neighbouring periods, unless its events show a change between them.

The method is seeded binary segmentation (Kovács et al. 2023, Biometrika 110). Windows
of every scale are each split where a likelihood ratio is largest. The strongest split is kept, the
windows across it are dropped, and so on while a split passes the threshold.
"""

import math
from bisect import bisect_right, insort
from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from incentive_bandits.data.estimates.sample import Sample
from incentive_bandits.model.board import Floats, Ints

FALSE_ALARMS = 0.02
"""The nominal chance that a log with no change at all keeps one."""


def stretches(sample: Sample, totals: Floats) -> Ints:
    """For each cell, the first cell of its stretch. `totals` are the sample's, or a replicate's."""
    arms, periods = totals.shape
    seen = sample.counts > 0
    # Bonferroni's correction. Overlapping windows amount to about ln(n) tests for each boundary.
    tests = sum((n - 1) * max(1, math.log(n)) for n in seen.sum(axis=1))
    threshold = NormalDist().inv_cdf(FALSE_ALARMS / 2 / max(tests, 1)) ** 2
    opens = np.zeros((arms, periods), bool)
    opens[:, 0] = True
    for arm, (low, high) in enumerate(zip(*sample.bounds, strict=True)):
        if low == high:
            continue
        places = np.flatnonzero(seen[arm])
        counts = sample.counts[arm, places]
        scaled = np.clip((totals[arm, places] - low * counts) / (high - low), 0, counts)
        # Outliers widen the spread of their own period, and so cannot make a change alone.
        squares = np.maximum(sample.squares[arm, places], sample.variances[arm] * counts)
        spread = None if sample.binary else squares / (high - low) ** 2
        opens[arm, places[_changes(scaled, counts, spread, threshold)]] = True
    return np.maximum.accumulate(np.where(opens.ravel(), np.arange(opens.size), 0))


def _changes(totals: Floats, counts: Floats, squares: Floats | None, threshold: float) -> list[int]:
    """The periods that start a new mean, for rewards in [0, 1].

    The likelihood is the binomial one, which stays sound for rare clicks and for skewed amounts.
    Rewards that are not all 0 or 1 vary less than it assumes, and their `squares` correct for that.
    """
    running_total, running_count = np.r_[0, totals.cumsum()], np.r_[0, counts.cumsum()]
    running_squares = np.cumsum(0 if squares is None else np.r_[0, squares])
    usual_spread = (totals * (1 - totals / counts)).sum() / counts.sum()

    def between(start: Ints, end: Ints) -> tuple[Floats, Floats]:
        return running_total[end] - running_total[start], running_count[end] - running_count[start]

    found: list[list[float]] = []
    for starts, width in _windows(len(counts)):
        splits, ends = starts + np.arange(1, width), starts + width
        total, count = between(starts, ends)
        ratios = _fit(*between(starts, splits)) + _fit(*between(splits, ends)) - _fit(total, count)
        if squares is not None:
            variance = (running_squares[ends] - running_squares[starts]) / count
            spread = np.minimum(total / count * (1 - total / count), usual_spread)
            ratios *= np.maximum(spread / np.maximum(variance, 1e-9), 1)
        best = ratios.argmax(axis=1)[:, None]
        windows = np.c_[ratios.max(axis=1), starts, starts + 1 + best, ends]
        found += windows[windows[:, 0] > threshold].tolist()

    changes = [len(counts)]
    for _, start, split, end in sorted(found, reverse=True):
        if changes[bisect_right(changes, start)] >= end:
            insort(changes, int(split))
    return changes[:-1]


def _windows(periods: int) -> Iterator[tuple[Ints, int]]:
    """A column of starts for each width. Widths halve, and neighbours overlap by half or more."""
    width = periods
    while width > 1:
        starts = np.unique(np.r_[0 : periods - width : width // 2, periods - width])
        yield starts[:, None], width
        width = (width + 1) // 2


def _fit(total: Floats, count: Floats) -> Floats:
    """Twice the binomial log-likelihood at its maximum."""
    share = np.clip(total / count, 1e-15, 1 - 1e-15)
    fit: Floats = 2 * count * (share * np.log(share) + (1 - share) * np.log1p(-share))
    return fit
