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
from incentive_bandits.model.detector import Detector, Thresholds, forced_arm, signal
from incentive_bandits.model.records import Record, view
from incentive_bandits.model.settings import Discount, NonNegative

SPLITS_PER_LEVEL = 4


class Constants(Thresholds):
    log_odds: float  # ln(1/δ)
    grows: float  # 1 if α grows with each episode, and 0 if the user fixed it


class Lane(Record):
    restarts: float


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
    watch, constants = board.watch, view(Constants, board.thresholds)
    if constants.rate == 0:
        return
    for lane in range(len(board.arms)):
        episode = 1 + constants.grows * view(Lane, watch[lane, -1]).restarts
        rate = constants.rate * math.sqrt(episode)
        arm = forced_arm(clock.step - board.origin[lane], len(board.counts), rate)
        if arm >= 0:
            board.arms[lane] = arm


def detect(board: Board, clock: Clock) -> None:
    watch, constants = board.watch, view(Constants, board.thresholds)
    for lane in range(len(board.arms)):
        cells = watch[lane, board.arms[lane]]
        splits.add_sample(cells, clipped(board.feedback[lane]), SPLITS_PER_LEVEL)
        threshold = 1.5 * math.log(view(splits.Tally, cells).count) + constants.log_odds
        if splits.best_split(cells, 0.0, 1.0, threshold, len(cells)) != splits.NO_SPLIT:
            signal(board, lane)
            view(Lane, watch[lane, -1]).restarts += 1
