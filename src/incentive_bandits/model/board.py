"""The state of a block of repetitions, which advance side by side.

Each repetition is a *lane*, the last axis of every array, so loops over lanes vectorise.
"""

from typing import NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


class Board(NamedTuple):
    """What a policy can see and write. True rewards and true means are not here."""

    counts: Floats  # [arm, lane] N, discounted or windowed
    means: Floats  # [arm, lane] m, and 0 where N = 0
    memory: Floats  # [row, arm, lane] the policy's own, zeroed at each restart
    scores: Floats  # [arm, lane] scratch space for `select`
    top: Floats  # [lane] scratch space for `select`
    arms: Ints  # [lane] the arm picked at this step
    feedback: Floats  # [lane] r at this step
    parameters: Floats  # the policy's constants


class Clock(NamedTuple):
    """What all lanes have in common at one step."""

    step: int  # k, from 1 after each restart
    n: float  # the sum of the counts before this step
    batch: int  # the number of steps between restarts


def new_board(arms: int, lanes: int, memory_rows: int, parameters: Floats) -> Board:
    return Board(
        counts=np.zeros((arms, lanes)),
        means=np.zeros((arms, lanes)),
        memory=np.zeros((memory_rows, arms, lanes)),
        scores=np.zeros((arms, lanes)),
        top=np.zeros(lanes),
        arms=np.zeros(lanes, dtype=np.int64),
        feedback=np.zeros(lanes),
        parameters=parameters,
    )


# The signatures of the three functions that plug into the step loop.
BOARD = numba.typeof(new_board(2, 2, 2, np.zeros(2)))
CLOCK = numba.typeof(Clock(1, 0.0, 1))
GENERATOR = numba.typeof(np.random.default_rng(0))
VECTOR = numba.float64[::1]
SELECT = numba.void(BOARD, CLOCK, GENERATOR)
LEARN = numba.void(BOARD, CLOCK)
DRIFT = numba.void(VECTOR, VECTOR, VECTOR)
