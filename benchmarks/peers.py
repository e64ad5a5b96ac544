"""Time river and SMPyBandits on the problem of kernel.py. Prints nanoseconds a step as JSON.

Each peer only picks and learns. It is spared the compensation, the drift and the curves, and its
rewards are drawn beforehand, so the comparison leans its way.
"""

import contextlib
import io
import json
import time
from collections.abc import Callable

import numpy as np
import scipy.special
from river import bandit

HORIZON, REPETITIONS, TRIALS = 5000, 2, 15
Rewards = list[list[float]]


def river(rewards: Rewards) -> None:
    policy, arms = bandit.UCB(delta=1, seed=0), [0, 1]
    for row in rewards:
        arm = policy.pull(arms)
        policy.update(arm, row[arm])


def smpybandits(rewards: Rewards) -> None:
    scipy.special.btdtri = scipy.special.betaincinv  # SciPy has renamed it.
    from SMPyBandits.Policies import UCB

    policy = UCB(2)
    policy.startGame()
    for row in rewards:
        arm = policy.choice()
        policy.getReward(arm, row[arm])


def nanoseconds(play: Callable[[Rewards], None]) -> float:
    means = np.repeat([[0.99, 0.01], [0.01, 0.99]], HORIZON // 2, axis=0)
    draws = np.random.default_rng(0).random((REPETITIONS, HORIZON, 2))
    games, times = (draws < means).astype(float).tolist(), []
    for _ in range(TRIALS):
        start = time.perf_counter()
        for rewards in games:
            play(rewards)
        times.append(time.perf_counter() - start)
    return min(times) / (HORIZON * REPETITIONS) * 1e9


if __name__ == "__main__":
    with contextlib.redirect_stdout(io.StringIO()):  # SMPyBandits talks as it loads.
        timings = {"river": nanoseconds(river), "SMPyBandits": nanoseconds(smpybandits)}
    print(json.dumps(timings))
