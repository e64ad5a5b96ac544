"""Sliding-window UCB (Garivier & Moulines 2011): the largest m + √(ξ ln n / N) over τ steps."""

import numpy as np

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_optimistic
from incentive_bandits.model.settings import NonNegative, Steps


class SlidingWindowUCB(PolicySettings):
    tau: Steps
    xi: NonNegative = 0.6

    def constants(self) -> list[float]:
        return [self.xi]


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    pick_optimistic(board, clock, board.parameters[0], rng)
