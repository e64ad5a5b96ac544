"""Refusing users' code whose results do not follow from the seed."""

import contextlib
import pickle
import random
from collections.abc import Iterator

import numpy as np

from incentive_bandits.model.block import UsersFault, simulate_block
from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import UNCOMPILED
from incentive_bandits.model.run import Run
from incentive_bandits.support.capture import captured
from incentive_bandits.support.errors import InputError

TRIAL_STEPS, TRIAL_LANES = 200, 4
MEND = "Draw from the `rng` argument alone, and fill any array that you make."


def trial(run: Run) -> Floats:
    """The trace of the run's first steps, in a few repetitions."""
    steps, lanes = min(TRIAL_STEPS, run.horizon), min(TRIAL_LANES, run.repetitions)
    return simulate_block(run, 0, lanes, lambda _: None, traced=True, until=steps).trace


def check_repeatable(run: Run) -> None:
    """Run the first steps twice, and compare them. What the trials print is dropped."""
    if UNCOMPILED or not run.has_user_code():  # A trial would stop at the user's breakpoints.
        return
    try:
        with captured():
            first, second = trial(run), trial(run)
    except (InputError, UsersFault):
        return  # The run itself reports this, after what the code prints on the way.
    if not np.array_equal(first, second, equal_nan=True):
        raise InputError(f"your code gave two different results from one seed. {MEND}")


@contextlib.contextmanager
def global_generators_unused() -> Iterator[None]:
    """The check for uncompiled code, which draws from Python's own generators."""
    before = _states() if UNCOMPILED else None
    yield
    if before and _states() != before:
        raise InputError(f"your code draws from a global generator, which ignores the seed. {MEND}")


def _states() -> bytes:
    return pickle.dumps((random.getstate(), np.random.get_state()))  # noqa: NPY002
