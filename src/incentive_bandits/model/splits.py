"""An arm's running sum, kept at O(log n) points of its past, and the test for a change at one.

The sum after sample s is kept at level j, where s is an odd multiple of 2^j. Each level holds its
latest few, so the points lie densely in the recent past and thin out behind it.
"""

import numpy as np

from incentive_bandits.model.bernoulli import clipped, kl
from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import helper, inlined
from incentive_bandits.model.settings import MAX_STEPS

# An arm's cells. Samples up to START, whose sum is START_SUM, are forgotten.
COUNT, SUM, START, START_SUM, USED = range(5)
SPARE, POINTS = 5, 8  # Three cells for the caller, then pairs of s and the sum after s.


def cells_for(per_level: int) -> int:
    return POINTS + 2 * per_level * MAX_STEPS.bit_length()


@inlined
def add_sample(cells: Floats, value: float, per_level: int) -> int:
    """Return the level at which the new sum is kept. `per_level` is a power of 2."""
    cells[COUNT] += 1
    cells[SUM] += value
    odd, level = int(cells[COUNT]), 0
    while odd & 1 == 0:
        odd, level = odd >> 1, level + 1
    place = POINTS + 2 * (level * per_level + ((odd >> 1) & (per_level - 1)))
    cells[place], cells[place + 1] = cells[COUNT], cells[SUM]
    cells[USED] = max(cells[USED], place + 2)
    return level


@helper
def keep_latest(cells: Floats, most: float) -> None:
    """Keep the longest recent stretch of at most so many samples that starts at a point."""
    start, start_sum = cells[COUNT], cells[SUM]
    for place in range(POINTS, int(cells[USED]), 2):
        if cells[COUNT] - most <= cells[place] < start:
            start, start_sum = cells[place], cells[place + 1]
    cells[START], cells[START_SUM] = start, start_sum


@inlined
def best_split(cells: Floats, low: float, span: float, least: float, points: int) -> int:
    """The place of the point with the largest likelihood ratio, or 0 if none reaches `least`.

    The ratio is s · kl(m₁..ₛ, m) + (N − s) · kl(mₛ₊₁..N, m), on means that are scaled from
    [low, low + span] to [0, 1]. Only so many `points` are tried, from the lowest level up.
    """
    start, start_sum = cells[START], cells[START_SUM]
    count, total = cells[COUNT] - start, cells[SUM] - start_sum
    mean = (total / count - low) / span
    if not 0 < mean < 1:
        return 0
    # kl(p, q) ≤ (p − q)² / q(1 − q), which rules out nearly every point without a logarithm.
    scale = least * mean * (1 - mean) * span * span * count
    best = 0
    for point in range(POINTS // 2, min(POINTS // 2 + points, int(cells[USED]) // 2)):
        place = np.uint64(2 * point)  # Unsigned: no test for a negative index.
        before, early = cells[place] - start, cells[place + np.uint64(1)] - start_sum
        gap, pairs = early * count - total * before, before * (count - before)
        if (gap * gap >= scale * pairs) & (pairs > 0):
            first = clipped((early / before - low) / span)
            second = clipped(((total - early) / (count - before) - low) / span)
            ratio = before * kl(first, mean) + (count - before) * kl(second, mean)
            if ratio >= least:
                best, least = 2 * point, ratio
    return best
