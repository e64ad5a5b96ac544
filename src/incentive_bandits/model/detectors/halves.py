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
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.detector import RATE, Detector, Scope, forced_arm, signal
from incentive_bandits.model.settings import Positive, Whole

WINDOW, LIMIT = 2, 3  # In board.thresholds.
COUNT, DIFFERENCE, RING = range(3)  # An arm's cells; the last w samples follow.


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
        return RING + self.window


def force(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    for lane in range(len(board.arms)):
        arm = forced_arm(clock.step - board.origin[lane], len(board.counts), board.thresholds[RATE])
        if arm >= 0:
            board.arms[lane] = arm


def detect(board: Board, clock: Clock) -> None:
    watch = borrowed(board.watch)
    window = int(board.thresholds[WINDOW])
    for lane in range(len(board.arms)):
        cells, value = watch[lane, board.arms[lane]], clipped(board.feedback[lane])
        count = int(cells[COUNT])
        oldest, middle = RING + count % window, RING + (count + window // 2) % window
        cells[DIFFERENCE] += value - 2 * cells[middle] + cells[oldest]
        cells[oldest], cells[COUNT] = value, count + 1
        if count + 1 >= window and abs(cells[DIFFERENCE]) > board.thresholds[LIMIT]:
            signal(board, lane)
