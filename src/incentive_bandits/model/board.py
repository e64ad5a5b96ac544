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
    """What a policy or a detector can see and write. True rewards and true means are not here."""

    counts: Floats  # [arm, lane] N, discounted or windowed
    means: Floats  # [arm, lane] m, and 0 where N = 0
    ratings: Floats  # [arm, lane] the means that the agents see, which may be `means` itself
    n: Floats  # [lane] the sum of the counts before this step
    origin: Ints  # [lane] the clock's step at which the lane last forgot all its arms
    arms: Ints  # [lane] the arm picked at this step, and then the arm pulled
    paid: Floats  # [lane] the latest χ
    feedback: Floats  # [lane] r at this step
    left_arm: Ints  # [lane] the arm whose feedback left the window at this step, if not negative
    left_feedback: Floats  # [lane]
    clear: NDArray[np.bool_]  # [arm, lane] set to make an arm forget at the end of this step
    kept: Floats  # [count or sum, arm, lane] what of its latest feedback such an arm keeps
    scores: Floats  # [arm, lane] scratch space for `select`
    top: Floats  # [lane] scratch space for `select`
    spare: Floats  # [2, lane] likewise: a built-in policy cannot allocate
    parameters: Floats  # the policy's constants
    memory: Floats  # [row, arm, lane] the policy's own, zeroed at each restart
    notes: Floats  # [lane, arm or -1 for the lane, cell] likewise, for work done lane by lane
    thresholds: Floats  # the detector's constants
    watch: Floats  # [lane, arm or -1 for the lane, cell] the detector's own


class Clock(NamedTuple):
    """What all lanes have in common at one step."""

    step: int  # from 1 after each restart by the clock. A lane's k is this less its origin
    batch: int  # the number of steps between such restarts
    discount: float  # γ, or 1
    ragged: bool  # whether any lane has forgotten on its own, so that the lanes' n differ


class Room(NamedTuple):
    """How many numbers a run keeps for each arm."""

    memory: int = 0
    notes: int = 0
    watch: int = 0


def new_board(
    arms: int, lanes: int, room: Room, ratings: Floats, parameters: Floats, thresholds: Floats
) -> Board:
    """`ratings` is empty if the agents see the policy's own means."""
    means = np.zeros((arms, lanes))
    return Board(
        counts=np.zeros((arms, lanes)),
        means=means,
        ratings=ratings if len(ratings) else means,
        n=np.zeros(lanes),
        origin=np.zeros(lanes, dtype=np.int64),
        arms=np.zeros(lanes, dtype=np.int64),
        paid=np.zeros(lanes),
        feedback=np.zeros(lanes),
        left_arm=np.full(lanes, -1, dtype=np.int64),
        left_feedback=np.zeros(lanes),
        clear=np.zeros((arms, lanes), dtype=np.bool_),
        kept=np.zeros((2, arms, lanes)),
        scores=np.zeros((arms, lanes)),
        top=np.zeros(lanes),
        spare=np.zeros((2, lanes)),
        parameters=parameters,
        memory=np.zeros((room.memory, arms, lanes)),
        notes=np.zeros((lanes, arms + 1, room.notes)),
        thresholds=thresholds,
        watch=np.zeros((lanes, arms + 1, room.watch)),
    )


# The signatures of the functions that plug into the step loop.
BOARD = numba.typeof(new_board(2, 2, Room(2, 2, 2), np.zeros((2, 2)), np.zeros(2), np.zeros(2)))
CLOCK = numba.typeof(Clock(1, 1, 1.0, False))
GENERATOR = numba.typeof(np.random.default_rng(0))
VECTOR = numba.float64[::1]
SELECT = numba.void(BOARD, CLOCK, GENERATOR)
LEARN = numba.void(BOARD, CLOCK)
DEAL = numba.void(BOARD, VECTOR, numba.int64, GENERATOR)
DRIFT = numba.void(VECTOR, VECTOR, numba.int64, VECTOR)
