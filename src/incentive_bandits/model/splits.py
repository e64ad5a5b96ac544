"""An arm's running sum, kept at O(log n) points of its past, and the test for a change at one.

The sum after sample s is kept at level j, where s is an odd multiple of 2^j. Each level holds its
latest few, so the points lie densely in the recent past and thin out behind it.

An arm's cells hold a `Tally`, and after it the points, from the lowest level up.
"""

from incentive_bandits.model.bernoulli import clipped, kl
from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import helper, inlined
from incentive_bandits.model.records import Record, size_of, view
from incentive_bandits.model.settings import MAX_STEPS


class Tally(Record):
    """All of an arm's samples so far. A subclass may add up to three fields."""

    count: float
    total: float
    start: float  # how many of the samples are forgotten
    start_total: float  # their sum
    points: float  # how many points are in use


class Point(Record):
    """The tally as it stood after an earlier sample."""

    count: float
    total: float


TALLY_CELLS, POINT_CELLS = size_of(Tally) + 3, size_of(Point)
NO_SPLIT = -1


def cells_for(per_level: int) -> int:
    return TALLY_CELLS + POINT_CELLS * per_level * MAX_STEPS.bit_length()


@inlined
def point_at(cells: Floats, place: int) -> Point:
    return view(Point, cells, TALLY_CELLS + POINT_CELLS * place)


@inlined
def add_sample(cells: Floats, value: float, per_level: int) -> int:
    """Return the level at which the new sum is kept. `per_level` is a power of 2."""
    tally = view(Tally, cells)
    tally.count += 1
    tally.total += value
    odd, level = int(tally.count), 0
    while odd & 1 == 0:
        odd, level = odd >> 1, level + 1
    place = level * per_level + ((odd >> 1) & (per_level - 1))
    point = point_at(cells, place)
    point.count, point.total = tally.count, tally.total
    tally.points = max(tally.points, place + 1)
    return level


@helper
def keep_latest(cells: Floats, most: float) -> None:
    """Keep the longest recent stretch of at most so many samples that starts at a point."""
    tally = view(Tally, cells)
    tally.start, tally.start_total = tally.count, tally.total
    for place in range(int(tally.points)):
        point = point_at(cells, place)
        if tally.count - most <= point.count < tally.start:
            tally.start, tally.start_total = point.count, point.total


@inlined
def best_split(cells: Floats, low: float, span: float, least: float, points: int) -> int:
    """The place of the point with the largest likelihood ratio of `least` or more, or NO_SPLIT.

    The ratio is s · kl(m₁..ₛ, m) + (N − s) · kl(mₛ₊₁..N, m), on means that are scaled from
    [low, low + span] to [0, 1]. Only so many `points` are tried, from the lowest level up.
    """
    tally = view(Tally, cells)
    start, start_total = tally.start, tally.start_total
    count, total = tally.count - start, tally.total - start_total
    mean = (total / count - low) / span
    if not 0 < mean < 1:
        return NO_SPLIT
    scale, places = least * mean * (1 - mean) * span * span * count, min(points, int(tally.points))
    best, hopeful = NO_SPLIT, 0
    for place in range(places):  # This loop has no branch, so it is vectorised.
        hopeful += 1 if _may_reach(cells, place, scale) else 0
    for place in range(places if hopeful else 0):
        if _may_reach(cells, place, scale):
            point = point_at(cells, place)
            before, early = point.count - start, point.total - start_total
            first = clipped((early / before - low) / span)
            second = clipped(((total - early) / (count - before) - low) / span)
            ratio = before * kl(first, mean) + (count - before) * kl(second, mean)
            if ratio >= least:
                best, least = place, ratio
    return best


@inlined
def _may_reach(cells: Floats, place: int, scale: float) -> bool:
    """kl(p, q) ≤ (p − q)² / q(1 − q), which rules out nearly every point without a logarithm."""
    tally, point = view(Tally, cells), point_at(cells, place)
    count, total = tally.count - tally.start, tally.total - tally.start_total
    before, early = point.count - tally.start, point.total - tally.start_total
    gap, pairs = early * count - total * before, before * (count - before)
    return (gap * gap >= scale * pairs) & (pairs > 0)
