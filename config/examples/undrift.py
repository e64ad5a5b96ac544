"""UCB that estimates the drift's slope from its own payments, and subtracts the drift.

Within one arm, feedback = μ + slope · payment + noise. So the slope is the regression of feedback
on payment, pooled over the arms. Agents still see the plain means, and are paid by them.
"""

import math

import numba
import numpy as np

from incentive_bandits import Bandit, Policy

PAID, PAID_SQUARED, PRODUCT = range(3)  # The rows of bandit.memory: sums over an arm's pulls.


@numba.njit
def slope(bandit: Bandit) -> float:
    covariance, variance = 0.0, 1.0  # The 1 draws a poor estimate toward no drift.
    for arm in range(bandit.arms):
        paid = bandit.memory[PAID, arm]
        covariance += bandit.memory[PRODUCT, arm] - paid * bandit.means[arm]
        variance += bandit.memory[PAID_SQUARED, arm] - paid * paid / bandit.counts[arm]
    return max(0.0, covariance / variance)


def choose(bandit: Bandit, rng: np.random.Generator, correct: bool = True) -> int:
    if bandit.step <= bandit.arms:
        return bandit.step - 1
    estimate = slope(bandit) if correct else 0.0
    chosen, best = 0, -math.inf
    for arm in range(bandit.arms):
        count = bandit.counts[arm]
        mean = bandit.means[arm] - estimate * bandit.memory[PAID, arm] / count
        index = mean + math.sqrt(0.5 * math.log(bandit.n) / count)
        if index > best:
            chosen, best = arm, index
    return chosen


def learn(bandit: Bandit, arm: int, feedback: float) -> None:
    bandit.memory[PAID, arm] += bandit.paid
    bandit.memory[PAID_SQUARED, arm] += bandit.paid**2
    bandit.memory[PRODUCT, arm] += bandit.paid * feedback


undrift = Policy(choose, learn, memory=3)
