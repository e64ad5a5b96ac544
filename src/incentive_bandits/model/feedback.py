"""From the picked arm to its feedback: r = P(X + f(χ))."""

import math
from typing import Annotated, Any, Literal, get_args

import numpy as np

from incentive_bandits.model.board import DEAL, DRIFT, Board, Floats, Ints
from incentive_bandits.model.jit import compiled, helper
from incentive_bandits.model.selection import column_maxima
from incentive_bandits.model.settings import AnySpelling, NonNegative, Settings

ProjectionName = Literal["none", "clip", "logistic"]
Projection = Annotated[ProjectionName, AnySpelling]
PROJECTIONS: tuple[str, ...] = get_args(ProjectionName)
NONE, CLIP, LOGISTIC = range(3)


class Noise(Settings):
    kind: str


class Bernoulli(Noise):
    """X is 1 with probability μ, and otherwise 0."""


class Gaussian(Noise):
    """X = μ + sd · Z."""

    sd: NonNegative


class Payment(Settings):
    """What the agent is offered, and whether it accepts. In the paper it accepts the gap."""

    kind: str

    def constants(self) -> list[float]:
        return []

    def function(self) -> Any:
        return compiled(keep_the_gap, DEAL)


GAP = Payment(kind="gap")


def keep_the_gap(board: Board, parameters: Floats, t: int, rng: np.random.Generator) -> None:
    """`pay` has done all that the paper's rule needs."""


class Drift(Settings):
    """The bias f(χ) that a payment χ adds to the reward."""

    kind: str

    def constants(self) -> list[float]:
        raise NotImplementedError

    def function(self) -> Any:
        return compiled(capped_line, DRIFT)


class Linear(Drift):
    """slope · χ."""

    slope: NonNegative

    def constants(self) -> list[float]:
        return [self.slope, math.inf]


class Saturating(Drift):
    """slope · min(χ, cap)."""

    slope: NonNegative
    cap: NonNegative

    def constants(self) -> list[float]:
        return [self.slope, self.cap]


def capped_line(compensation: Floats, parameters: Floats, t: int, bias: Floats) -> None:
    slope, cap = parameters[0], parameters[1]
    for lane in range(len(bias)):
        bias[lane] = slope * min(compensation[lane], cap)


@helper
def project(value: float, projection: int) -> float:
    if projection == CLIP:
        return min(max(value, 0.0), 1.0)
    if projection == LOGISTIC:
        return float(1.0 / (1.0 + np.exp(-5.0 * (value - 0.5))))
    return value


@helper
def pay(means: Floats, arms: Ints, paid: Floats) -> None:
    """χ = max m − m(a)."""
    column_maxima(means, paid)
    for arm in range(len(means)):
        for lane in range(len(arms)):
            estimate = means[arm, lane]
            paid[lane] -= estimate if arms[lane] == arm else 0.0


@helper
def look_up(true_means: Floats, arms: Ints, mu: Floats) -> float:
    """Fill in each lane's μ(a), and return μ*."""
    for lane in range(len(arms)):
        mu[lane] = true_means[np.uint64(arms[lane])]  # Unsigned: no test for a negative index.
    best = true_means[0]
    for mean in true_means:
        best = mean if mean > best else best
    return float(best)


@helper
def draw_rewards(
    mu: Floats, gaussian: bool, sd: float, rng: np.random.Generator, reward: Floats
) -> None:
    if gaussian:
        for lane in range(len(mu)):
            reward[lane] = mu[lane] + sd * rng.standard_normal()
        return
    for lane in range(len(mu)):
        reward[lane] = rng.random()
    for lane in range(len(mu)):
        reward[lane] = 1.0 if reward[lane] < mu[lane] else 0.0


@helper
def report(reward: Floats, bias: Floats, projection: int, feedback: Floats) -> None:
    """r = P(X + f(χ))."""
    for lane in range(len(feedback)):
        feedback[lane] = reward[lane] + bias[lane]
    if projection == NONE:
        return
    # Every unpaid Bernoulli step asks for one of these, and exp costs as much as all the rest.
    at_zero, at_one = project(0.0, projection), project(1.0, projection)
    for lane in range(len(feedback)):
        value = feedback[lane]
        if value * (value - 1.0) == 0.0:
            feedback[lane] = at_zero if value == 0.0 else at_one
        else:
            feedback[lane] = project(value, projection)
