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
def pick_largest(scores: Floats, board: Board, rng: np.random.Generator) -> None:
    """Pick each lane's best-scoring arm. A lane with a tie, and no other, draws one uniform."""
    arms, top = board.arms, board.top
    column_maxima(scores, top)
    arms.fill(0)
    at_top = 0
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            best, so_far = scores[arm, lane] == top[lane], arms[lane]
            arms[lane] = arm if best else so_far
            at_top += best
    if at_top > len(arms):
        _break_ties(scores, top, arms, rng)


@helper
def _break_ties(scores: Floats, top: Floats, arms: Ints, rng: np.random.Generator) -> None:
    """Count each lane's best arms, draw how many of them to skip, and take the next."""
    tied = np.zeros(len(arms), dtype=np.int64)
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            tied[lane] += scores[arm, lane] == top[lane]
    skip = tied
    for lane in range(len(arms)):
        skip[lane] = uniform_below(tied[lane], rng) if tied[lane] > 1 else 0
    for arm in range(len(scores)):
        for lane in range(len(arms)):
            best, so_far = scores[arm, lane] == top[lane], arms[lane]
            arms[lane] = arm if best & (skip[lane] == 0) else so_far
            skip[lane] -= best


@helper
def pick_optimistic(board: Board, clock: Clock, weight: float, rng: np.random.Generator) -> None:
    """Pick the arms in turn, then the largest m + √(weight · ln n / N), infinite if N = 0."""
    if clock.step <= len(board.counts):
        board.arms.fill(clock.step - 1)
        return
    width = weight * math.log(clock.n)
    for arm in range(len(board.counts)):
        for lane in range(len(board.arms)):
            count = board.counts[arm, lane]
            index = board.means[arm, lane] + math.sqrt(width / count)
            board.scores[arm, lane] = index if count > 0 else math.inf
    pick_largest(board.scores, board, rng)
