"""Ways to pick an arm that several policies share."""

import math

import numpy as np

from incentive_bandits.model.board import Board, Clock, Floats, Ints
from incentive_bandits.model.jit import helper


@helper
def column_maxima(values: Floats, out: Floats) -> None:
    for lane in range(len(out)):
        out[lane] = values[0, lane]
    for arm in range(1, len(values)):
        for lane in range(len(out)):
            value, top = values[arm, lane], out[lane]
            out[lane] = value if value > top else top


@helper
def uniform_below(count: int, rng: np.random.Generator) -> int:
    return int(rng.random() * count)


@helper
def favourite(ratings: Floats, lane: int, rng: np.random.Generator) -> int:
    """The arm that looks best to one lane's agent. Only a tie draws a uniform."""
    best, tied = 0, 1
    for arm in range(1, len(ratings)):
        if ratings[arm, lane] > ratings[best, lane]:
            best, tied = arm, 1
        elif ratings[arm, lane] == ratings[best, lane]:
            tied += 1
    top, skipped = ratings[best, lane], uniform_below(tied, rng) if tied > 1 else 0
    while skipped:
        best += 1
        skipped -= ratings[best, lane] == top
    return best


@helper
def pick_largest(scores: Floats, top: Floats, arms: Ints, rng: np.random.Generator) -> None:
    """Pick each lane's best-scoring arm. A lane with a tie, and no other, draws one uniform."""
    column_maxima(scores, top)
    for lane in range(len(arms)):
        arms[lane] = 0
    at_top = 0
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            best, so_far = scores[arm, lane] == top[lane], arms[lane]
            arms[lane] = arm if best else so_far
            at_top += 1 if best else 0
    if at_top > len(arms):
        _break_ties(scores, top, arms, rng)


@helper
def _break_ties(scores: Floats, top: Floats, arms: Ints, rng: np.random.Generator) -> None:
    """Count each lane's best arms, draw how many of them to skip, and take the next.

    Until a lane's arm is found, `arms` holds minus one, less the number still to skip.
    """
    for lane in range(len(arms)):
        arms[lane] = 0
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            arms[lane] += 1 if scores[arm, lane] == top[lane] else 0
    for lane in range(len(arms)):
        tied = arms[lane]
        arms[lane] = -1 - uniform_below(tied, rng) if tied > 1 else -tied
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            best, so_far = scores[arm, lane] == top[lane], arms[lane]
            skipped = so_far + (1 if best & (so_far < 0) else 0)
            arms[lane] = arm if best & (so_far == -1) else skipped


@helper
def pick_optimistic(board: Board, clock: Clock, weight: float, rng: np.random.Generator) -> None:
    """Pick the arms in turn, then the largest m + √(weight · ln n / N), infinite if N = 0."""
    widths = board.top
    if clock.step <= len(board.counts):
        for lane in range(len(board.arms)):
            board.arms[lane] = clock.step - 1
        return
    shared = weight * math.log(max(board.n[0], 1.0))
    for lane in range(len(widths)):
        widths[lane] = shared
    if clock.ragged:
        for lane in range(len(widths)):
            widths[lane] = weight * math.log(max(board.n[lane], 1.0))
    for arm in range(len(board.counts)):
        for lane in range(len(board.arms)):
            count = board.counts[arm, lane]
            index = board.means[arm, lane] + math.sqrt(widths[lane] / count)
            board.scores[arm, lane] = index if count > 0 else math.inf
    pick_largest(board.scores, board.top, board.arms, rng)
