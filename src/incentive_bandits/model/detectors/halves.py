"""M-UCB's test (Cao, Wen, Kveton & Xie 2019).

Signal when the sums of the two halves of an arm's last w samples differ by more than
b = √((w/2) ln(2KT²)). The share √(βK(2b + 3√w) / 2T) of steps is forced.
"""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from incentive_bandits.model.bernoulli import clipped
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.detector import Detector, Scope, Thresholds, forced_arm, signal
from incentive_bandits.model.records import Record, size_of, view
from incentive_bandits.model.settings import Positive, Whole


class Constants(Thresholds):
    window: float  # w
    limit: float  # b


class Arm(Record):
    """A ring of the arm's last w samples follows these fields."""

    count: float
    difference: float  # the later half's sum, less the earlier half's


ARM_CELLS = size_of(Arm)


class Halves(Detector):
    breakpoints: Positive
    scope: Scope = "global"
    window: Annotated[Whole, Field(ge=2, le=10**6, multiple_of=2)] = 150
    """w."""
    threshold: Positive | None = None
    """b."""

    def constants(self, horizon: int, arms: int) -> list[float]:
        return [self.window, self._limit(horizon, arms)]

    def share(self, horizon: int, arms: int) -> float:
        delay = 2 * self._limit(horizon, arms) + 3 * math.sqrt(self.window)
        return math.sqrt(self.breakpoints * arms * delay / (2 * horizon))

    def _limit(self, horizon: int, arms: int) -> float:
        return self.threshold or math.sqrt(self.window / 2 * math.log(2 * arms * horizon**2))

    def cells(self) -> int:
        return ARM_CELLS + self.window


def force(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    rate = view(Constants, board.thresholds).rate
    for lane in range(len(board.arms)):
        arm = forced_arm(clock.step - board.origin[lane], len(board.counts), rate)
        if arm >= 0:
            board.arms[lane] = arm


def detect(board: Board, clock: Clock) -> None:
    watch, constants = board.watch, view(Constants, board.thresholds)
    window = int(constants.window)
    for lane in range(len(board.arms)):
        cells, value = watch[lane, board.arms[lane]], clipped(board.feedback[lane])
        arm, ring = view(Arm, cells), cells[ARM_CELLS:]
        oldest, middle = int(arm.count) % window, (int(arm.count) + window // 2) % window
        arm.difference += value - 2 * ring[middle] + ring[oldest]
        ring[oldest] = value
        arm.count += 1
        if arm.count >= window and abs(arm.difference) > constants.limit:
            signal(board, lane)
