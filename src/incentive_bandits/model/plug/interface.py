"""What a researcher's own policy is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Bandit(NamedTuple):
    """What your policy knows at one step. The simulator passes it to `choose` and `learn`.

    Arms are numbered from 0. The arrays are valid only during the call, so copy what you keep.

    Attributes:
        arms: The number of arms, K.
        step: The number of this step, counted from 1 after each restart.
        batch: The number of steps between restarts, or the horizon if there are none.
        n: The sum of the counts before this step.
        counts: How often each arm was pulled, discounted by `gamma` or windowed by `tau` if the
            policy sets one. It is read-only.
        means: Each arm's mean report, likewise. It is 0 while the arm's count is 0.
        memory: Your policy's own numbers, as [row, arm]. Each restart sets them to 0.
        paid: The payment: this step's in `learn`, and the last step's in `choose`.
        clear: Set an arm's entry to True, and its count and mean start afresh after this step.
        ratings: The means that the agents see, which decide the payment. They equal `means` unless
            the experiment sets `agents_see`. It is read-only.

    Example:
        >>> import incentive_bandits as ib
        >>> def choose(bandit, rng):
        ...     if bandit.step <= bandit.arms:  # Try each arm once, and then be greedy.
        ...         return bandit.step - 1
        ...     return bandit.means.argmax()
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=6,
        ...     repetitions=1,
        ...     environment={"kind": "abrupt", "means": [0, 0, 1], "breakpoints": 0},
        ...     policies={"mine": {"kind": "custom", "use": choose}},
        ... )
        >>> ib.trace(experiment, "mine")["arm"].tolist()
        [0, 1, 2, 2, 2, 2]
    """

    arms: int
    step: int
    batch: int
    n: float
    counts: NDArray[np.float64]
    means: NDArray[np.float64]
    memory: NDArray[np.float64]
    paid: float = 0.0
    clear: NDArray[np.bool_] = np.zeros(0, dtype=np.bool_)
    ratings: NDArray[np.float64] = np.zeros(0)


@dataclass(frozen=True)
class Policy:
    """A policy of your own, written as plain functions that numba can compile.

    Any further arguments of the two functions are filled by name from the `parameters` setting.

    Args:
        choose: `choose(bandit, rng)` returns the arm to pull. `bandit` is a `Bandit`, and `rng` is
            a numpy Generator, from which all random draws must come.
        learn: `learn(bandit, arm, feedback)` is optional. It runs after each pull, once the counts
            and means have been updated.
        memory: The number of rows in `bandit.memory`.

    Example:
        >>> import incentive_bandits as ib
        >>> def choose(bandit, rng):
        ...     return bandit.memory[0].argmin()  # The arm that has failed least often.
        >>> def learn(bandit, arm, feedback):
        ...     bandit.memory[0, arm] += feedback < 0.5
        >>> policy = ib.Policy(choose, learn, memory=1)
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=6,
        ...     repetitions=1,
        ...     environment={"kind": "abrupt", "means": [0, 0, 1], "breakpoints": 0},
        ...     policies={"mine": {"kind": "custom", "use": policy}},
        ... )
        >>> ib.trace(experiment, "mine")["arm"].tolist()
        [0, 1, 2, 2, 2, 2]
    """

    choose: Callable[..., int]
    learn: Callable[..., None] | None = None
    memory: int = 0
