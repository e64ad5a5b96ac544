"""Discounted UCB (Garivier & Moulines 2011): the largest m + 2 √(ξ ln n / N), all discounted."""

import numpy as np

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_optimistic
from incentive_bandits.model.settings import Discount, NonNegative


class DiscountedUCB(PolicySettings):
    gamma: Discount
    xi: NonNegative = 0.6

    def constants(self) -> list[float]:
        return [self.xi]


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    pick_optimistic(board, clock, 4.0 * board.parameters[0], rng)
