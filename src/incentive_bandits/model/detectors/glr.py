"""The Bernoulli GLR test (Besson, Kaufmann, Maillard & Seznec 2022).

With N samples of an arm, signal if a split s has s · kl(m₁..ₛ, m) + (N − s) · kl(mₛ₊₁..N, m) ≥
ln(N^1.5 / δ). It is run after every pull, on the O(log N) splits of `splits.py`. In episode k the
share α = α₀ √(kK ln T / T) of steps is forced. The source's analysis has α₀ = 1. The default is
0.1, since with 1 the forced pulls alone cost more than the regret that its authors report.
"""

import math

import numpy as np

from incentive_bandits.model import splits
from incentive_bandits.model.bernoulli import clipped
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.detector import RATE, Detector, forced_arm, signal
from incentive_bandits.model.settings import Discount, NonNegative

SPLITS_PER_LEVEL = 4
LOG_ODDS, GROWS = 2, 3  # In board.thresholds.
RESTARTS = 0  # In a lane's own cells.


class GLR(Detector):
    delta: Discount | None = None
    """δ, by default 1 / √T."""
    alpha0: NonNegative = 0.1

    def constants(self, horizon: int, arms: int) -> list[float]:
        return [-math.log(self.delta or horizon**-0.5), self.forced is None]

    def share(self, horizon: int, arms: int) -> float:
        return self.alpha0 * math.sqrt(arms * math.log(horizon) / horizon)

    def cells(self) -> int:
        return splits.cells_for(SPLITS_PER_LEVEL)


def force(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    for lane in range(len(board.arms)):
        episode = 1 + board.thresholds[GROWS] * board.watch[lane, -1, RESTARTS]
        rate = board.thresholds[RATE] * math.sqrt(episode)
        arm = forced_arm(clock.step - board.origin[lane], len(board.counts), rate)
        if arm >= 0:
            board.arms[lane] = arm


def detect(board: Board, clock: Clock) -> None:
    watch = borrowed(board.watch)
    for lane in range(len(board.arms)):
        cells = watch[lane, board.arms[lane]]
        splits.add_sample(cells, clipped(board.feedback[lane]), SPLITS_PER_LEVEL)
        threshold = 1.5 * math.log(cells[splits.COUNT]) + board.thresholds[LOG_ODDS]
        if splits.best_split(cells, 0.0, 1.0, threshold, len(cells)):
            signal(board, lane)
            board.watch[lane, -1, RESTARTS] += 1
