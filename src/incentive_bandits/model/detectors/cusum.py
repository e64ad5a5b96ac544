"""The two-sided CUSUM test (Liu, Lee & Shroff 2018).

u is the mean of an arm's first M samples. Then g⁺ ← max(0, g⁺ + x − u − ε), and g⁻ likewise with
u − x. Signal when either reaches h = ln(T/β). A uniform arm is forced with probability √(βh/T).
"""

import math

import numpy as np

from incentive_bandits.model.bernoulli import clipped
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.detector import RATE, Detector, signal
from incentive_bandits.model.selection import uniform_below
from incentive_bandits.model.settings import NonNegative, Positive, Steps

WARM_UP, SLACK, LIMIT = 2, 3, 4  # In board.thresholds.
COUNT, SUM, RISE, FALL = range(4)  # An arm's cells.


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
        return 4


def force(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    for lane in range(len(board.arms)):
        if rng.random() < board.thresholds[RATE]:
            board.arms[lane] = uniform_below(len(board.counts), rng)


def detect(board: Board, clock: Clock) -> None:
    watch = borrowed(board.watch)
    thresholds = board.thresholds
    for lane in range(len(board.arms)):
        cells, value = watch[lane, board.arms[lane]], clipped(board.feedback[lane])
        if cells[COUNT] < thresholds[WARM_UP]:
            cells[COUNT] += 1
            cells[SUM] += value
            continue
        excess = value - cells[SUM] / cells[COUNT]
        cells[RISE] = max(0.0, cells[RISE] + excess - thresholds[SLACK])
        cells[FALL] = max(0.0, cells[FALL] - excess - thresholds[SLACK])
        if max(cells[RISE], cells[FALL]) >= thresholds[LIMIT]:
            signal(board, lane)
