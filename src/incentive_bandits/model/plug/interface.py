"""What a researcher's own policy is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Bandit(NamedTuple):
    """What a policy knows in one repetition. Arms are numbered from 0."""

    arms: int
    """K, the number of arms."""
    step: int
    """k, the step number since the last restart, from 1."""
    batch: int
    """The number of steps between restarts; the horizon if there are none."""
    n: float
    """The sum of the counts before this step."""
    counts: NDArray[np.float64]
    """N(a), read-only."""
    means: NDArray[np.float64]
    """m(a), read-only, and 0 while N(a) = 0."""
    memory: NDArray[np.float64]
    """The policy's own numbers as [row, arm], zeroed at each restart."""
    paid: float = 0.0
    """χ: in `learn` this step's compensation, and in `choose` the last step's."""
    clear: NDArray[np.bool_] = np.zeros(0, dtype=np.bool_)
    """Set an arm's entry to make its count and mean start afresh after this step."""


@dataclass(frozen=True)
class Policy:
    """A policy, written as plain functions that numba can compile.

    Any further arguments of the two functions are filled by name from the `parameters` setting.

    Attributes:
        choose: `choose(bandit, rng)` returns an arm. `rng` is a numpy Generator.
        learn: `learn(bandit, arm, feedback)` runs after the counts and means are updated.
        memory: the number of rows of `bandit.memory`.
    """

    choose: Callable[..., int]
    learn: Callable[..., None] | None = None
    memory: int = 0
