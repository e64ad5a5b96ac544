"""The two-sided CUSUM test (Liu, Lee & Shroff 2018).

u is the mean of an arm's first M samples. Then g⁺ ← max(0, g⁺ + x − u − ε), and g⁻ likewise with
u − x. Signal when either reaches h = ln(T/β). A uniform arm is forced with probability √(βh/T).
"""

import math

import numpy as np

from incentive_bandits.model.bernoulli import clipped
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.detector import Detector, Thresholds, signal
from incentive_bandits.model.records import Record, size_of, view
from incentive_bandits.model.selection import uniform_below
from incentive_bandits.model.settings import NonNegative, Positive, Steps


class Constants(Thresholds):
    warm_up: float  # M
    slack: float  # ε
    limit: float  # h


class Arm(Record):
    count: float  # of the samples in the warm-up
    total: float  # their sum
    rise: float  # g⁺
    fall: float  # g⁻


class CUSUM(Detector):
    breakpoints: Positive
    warm_up: Steps = 150
    """M."""
    slack: NonNegative = 0.1
    """ε."""
    threshold: Positive | None = None
    """h."""

    def constants(self, horizon: int, arms: int) -> list[float]:
        return [self.warm_up, self.slack, self._limit(horizon)]

    def share(self, horizon: int, arms: int) -> float:
        return math.sqrt(self.breakpoints * self._limit(horizon) / horizon)

    def _limit(self, horizon: int) -> float:
        return self.threshold or max(1.0, math.log(horizon / self.breakpoints))

    def cells(self) -> int:
        return size_of(Arm)


def force(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    rate = view(Constants, board.thresholds).rate
    for lane in range(len(board.arms)):
        if rng.random() < rate:
            board.arms[lane] = uniform_below(len(board.counts), rng)


def detect(board: Board, clock: Clock) -> None:
    watch, constants = board.watch, view(Constants, board.thresholds)
    for lane in range(len(board.arms)):
        arm, value = view(Arm, watch[lane, board.arms[lane]]), clipped(board.feedback[lane])
        if arm.count < constants.warm_up:
            arm.count += 1
            arm.total += value
            continue
        excess = value - arm.total / arm.count
        arm.rise = max(0.0, arm.rise + excess - constants.slack)
        arm.fall = max(0.0, arm.fall - excess - constants.slack)
        if max(arm.rise, arm.fall) >= constants.limit:
            signal(board, lane)
