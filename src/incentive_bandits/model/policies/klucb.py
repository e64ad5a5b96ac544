"""klUCB (Garivier & Cappé 2011): the largest q with N · kl(m, q) ≤ exploration · ln n.

Unpulled arms come first. A mean outside [0, 1] counts as the nearer end, so the arms at 1 or above
tie. For Gaussian noise the same idea is `ucb1` with exploration 2 sd².

An index takes many logarithms, but only the largest matters. So every index is first bracketed
without any, and is worked out only where the brackets leave more than one arm in the running.
"""

import math

import numpy as np

from incentive_bandits.model.bernoulli import clipped, kl
from incentive_bandits.model.board import Board, Clock, Floats
from incentive_bandits.model.jit import helper, inlined
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest
from incentive_bandits.model.settings import NonNegative

PRECISION = 1e-9
MARGIN = 1e-8  # By which a bracket is widened, to hold the index whatever the rounding.


class KLUCB(PolicySettings):
    exploration: NonNegative = 1.0

    def constants(self) -> list[float]:
        return [self.exploration]

    def clipping(self) -> str:
        return "klucb clips its means to that range"


@helper
def upper_bound(mean: float, level: float) -> float:
    """The largest q with kl(mean, q) ≤ level, by Newton's method from above: kl is convex in q."""
    if mean >= 1 or level <= 0:
        return mean
    entropy = -mean * math.log(mean) if mean > 0 else 0.0
    q = min(
        mean + math.sqrt(2 * level * min(0.25, 1 - mean)),
        mean + level + math.sqrt(level * (level + 2 * mean)),
        1 - (1 - mean) * math.exp(-(level + entropy) / (1 - mean)),
    )
    step = 1.0
    while mean < q < 1 and step > PRECISION * min(1 - q, 1e3 * (q - mean)) and step > 1e-15:
        step = (kl(mean, q) - level) * q * (1 - q) / (q - mean)
        q -= step
    return q


@inlined
def bracket(mean: float, level: float) -> tuple[float, float]:
    """Two numbers between which `upper_bound` lies.

    With d = q − m, kl(m, q) is the integral of (x − m) / x(1 − x) from m to q. By Jensen's
    inequality that is at least d² / 2x(1 − x) at x = m + 2d/3, which gives the upper end. For the
    lower end, rational bounds on the logarithm give a value above kl at a point near the root. kl
    is convex in q, so it lies below the chord from m to that value.
    """
    rest, square, linear = 1 - mean, 1 + 8 / 9 * level, 2 / 3 * level * (1 - 2 * mean)
    far = (linear + math.sqrt(linear * linear + 2 * square * level * mean * rest)) / square
    near = min(far, 0.9 * rest)
    q, left = mean + near, rest - near
    first, second = q * q + 4 * q * mean + mean * mean, left * (4 * rest + 2 * left)
    chord = near * ((q + 2 * mean) * second + (rest + 2 * left) * first)
    reach = level * first * second / chord
    if not 1e-12 < level < 1e12:  # Rounding or overflow would spoil the formulas.
        return 0.0, math.inf
    return mean + (reach if reach < near else near) - MARGIN, mean + far + MARGIN


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    # A lane's floor is the highest lower end of its brackets. Arms that reach it are contenders.
    budgets, contenders, floors, lanes = board.spare[0], board.spare[1], board.top, len(board.arms)
    _fill_budgets(board, budgets)
    for lane in range(lanes):
        floors[lane] = contenders[lane] = 0.0
    for arm in range(len(board.counts)):
        for lane in range(lanes):
            level = budgets[lane] / board.counts[arm, lane]
            low, board.scores[arm, lane] = bracket(clipped(board.means[arm, lane]), level)
            floor = floors[lane]
            floors[lane] = low if low > floor else floor
    for arm in range(len(board.counts)):
        for lane in range(lanes):
            contenders[lane] += 1.0 if board.scores[arm, lane] >= floors[lane] else 0.0
    for lane in range(lanes):
        if contenders[lane] > 1 and _narrow(board, lane, budgets[lane], floors[lane]) > 1:
            _work_out(board, lane, budgets[lane], floors[lane])
    pick_largest(board.scores, board.top, board.arms, rng)


@helper
def _fill_budgets(board: Board, budgets: Floats) -> None:
    """exploration · ln n in each lane. Most lanes have the same n as the one before."""
    n = budget = 0.0
    for lane in range(len(budgets)):
        if board.n[lane] != n:
            n = board.n[lane]
            budget = board.parameters[0] * math.log(max(n, 1.0))
        budgets[lane] = budget


@inlined
def _narrow(board: Board, lane: int, budget: float, floor: float) -> int:
    """Rule out the contenders whose indices are below the floor after all, and count the rest."""
    contenders = 0
    for arm in range(len(board.counts)):
        if board.scores[arm, lane] >= floor:
            if _falls_short(board, arm, lane, budget, floor):
                board.scores[arm, lane] = 0.0
            else:
                contenders += 1
    return contenders


@inlined
def _work_out(board: Board, lane: int, budget: float, floor: float) -> None:
    """Give the contenders their indices. The last arm pulled goes first, since it usually leads."""
    arms, arm, best = len(board.counts), board.arms[lane], 0.0
    for _ in range(arms):
        count = board.counts[arm, lane]
        if count == 0:
            index = math.inf
        elif board.scores[arm, lane] < floor or _falls_short(board, arm, lane, budget, best):
            index = 0.0
        else:
            index = upper_bound(clipped(board.means[arm, lane]), budget / count)
        board.scores[arm, lane], best = index, max(best, index)
        arm = arm + 1 if arm + 1 < arms else 0


@inlined
def _falls_short(board: Board, arm: int, lane: int, budget: float, index: float) -> bool:
    """Whether one divergence shows that the arm's index is below this one."""
    count, mean = board.counts[arm, lane], clipped(board.means[arm, lane])
    return bool(mean < index < 1 and count * kl(mean, index) > budget * (1 + 1e-6) + 1e-6)
