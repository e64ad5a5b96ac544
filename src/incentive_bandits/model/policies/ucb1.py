"""UCB1 (Auer, Cesa-Bianchi & Fischer 2002): the largest m + √(e · ln n / N)."""

import numpy as np

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_optimistic
from incentive_bandits.model.settings import NonNegative


class UCB1(PolicySettings):
    exploration: NonNegative = 2.0

    def constants(self) -> list[float]:
        return [self.exploration]


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    pick_optimistic(board, clock, board.parameters[0], rng)
