"""ε-greedy: a uniform arm with probability min(1, cK/k).

Auer, Cesa-Bianchi & Fischer (2002) have cK/(d²k), with d a lower bound on the gap.
"""

import numpy as np

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest, uniform_below
from incentive_bandits.model.settings import NonNegative


class EpsilonGreedy(PolicySettings):
    c: NonNegative = 1.0

    def constants(self) -> list[float]:
        return [self.c]


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    arms = len(board.counts)
    epsilon = board.parameters[0] * arms / clock.step
    pick_largest(board.means, board.top, board.arms, rng)
    for lane in range(len(board.arms)):
        if clock.ragged:
            epsilon = board.parameters[0] * arms / (clock.step - board.origin[lane])
        if rng.random() < epsilon:
            board.arms[lane] = uniform_below(arms, rng)
