"""Rexp3 (Besbes, Gur & Zeevi 2014): Exp3, restarted in batches.

The restarts come from `restart_every` in the experiment file. Exp3 expects feedback in [0, 1].
"""

import math

import numba
import numpy as np

from incentive_bandits import Bandit, Policy

LOG_WEIGHT, PROBABILITY = 0, 1  # The rows of bandit.memory.


@numba.njit
def exploration(arms: int, batch: int) -> float:
    return min(1.0, math.sqrt(arms * math.log(arms) / ((math.e - 1) * batch)))


def choose(bandit: Bandit, rng: np.random.Generator) -> int:
    arms, memory = bandit.arms, bandit.memory
    explore = exploration(arms, bandit.batch)
    largest, total = memory[LOG_WEIGHT].max(), 0.0
    for arm in range(arms):
        memory[PROBABILITY, arm] = math.exp(memory[LOG_WEIGHT, arm] - largest)
        total += memory[PROBABILITY, arm]
    draw, chosen = rng.random(), 0
    for arm in range(arms):
        memory[PROBABILITY, arm] = (1 - explore) * memory[PROBABILITY, arm] / total + explore / arms
        if draw >= 0:
            chosen = arm
        draw -= memory[PROBABILITY, arm]
    return chosen


def learn(bandit: Bandit, arm: int, feedback: float) -> None:
    arms, memory = bandit.arms, bandit.memory
    explore = exploration(arms, bandit.batch)
    memory[LOG_WEIGHT, arm] += explore * feedback / (memory[PROBABILITY, arm] * arms)


rexp3 = Policy(choose, learn, memory=2)
