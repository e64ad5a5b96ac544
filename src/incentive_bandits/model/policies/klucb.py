"""klUCB (Garivier & Cappé 2011): the largest q with N · kl(m, q) ≤ exploration · ln n.

Unpulled arms come first. A mean outside [0, 1] counts as the nearer end, so the arms at 1 or above
tie. For Gaussian noise the same idea is `ucb1` with exploration 2 sd².
"""

import math

import numpy as np

from incentive_bandits.model.bernoulli import clipped, kl
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.jit import helper
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest
from incentive_bandits.model.settings import NonNegative

PRECISION = 1e-9


class KLUCB(PolicySettings):
    exploration: NonNegative = 1.0

    def constants(self) -> list[float]:
        return [self.exploration]

    def clipping(self) -> str:
        return "klucb clips its means to that range. Use ucb1"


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


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    arms = len(board.counts)
    for lane in range(len(board.arms)):
        budget, best = board.parameters[0] * math.log(max(board.n[lane], 1.0)), 0.0
        # The last arm usually leads again, and one divergence shows that another cannot match it.
        arm = board.arms[lane]
        for _ in range(arms):
            count, mean = board.counts[arm, lane], clipped(board.means[arm, lane])
            if count == 0:
                index = math.inf
            elif mean < best < 1 and count * kl(mean, best) > budget * (1 + 1e-6) + 1e-6:
                index = 0.0
            else:
                index = upper_bound(mean, budget / count)
            board.scores[arm, lane], best = index, max(best, index)
            arm = arm + 1 if arm + 1 < arms else 0
    pick_largest(board.scores, board.top, board.arms, rng)
