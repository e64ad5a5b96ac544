"""The agents left to themselves: always the largest m, so nothing is ever paid."""

import numpy as np

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest


class Greedy(PolicySettings):
    pass


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    pick_largest(board.means, board.top, board.arms, rng)
