"""From a true mean to feedback: r = P(X + f(χ))."""

import math
from typing import Annotated, Any, Literal, get_args

from incentive_bandits.model.board import DRIFT, Floats
from incentive_bandits.model.jit import compiled, helper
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


class Drift(Settings):
    """The bias f(χ) that a payment χ adds to the reward."""

    kind: str

    def constants(self) -> list[float]:
        raise NotImplementedError

    def code(self) -> str:
        """A fingerprint of any source outside this module."""
        return ""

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


def capped_line(compensation: Floats, parameters: Floats, bias: Floats) -> None:
    slope, cap = parameters[0], parameters[1]
    for lane in range(len(bias)):
        bias[lane] = slope * min(compensation[lane], cap)


@helper
def project(value: float, projection: int) -> float:
    if projection == CLIP:
        return min(max(value, 0.0), 1.0)
    if projection == LOGISTIC:
        return 1.0 / (1.0 + math.exp(-5.0 * (value - 0.5)))
    return value


# P(0) and P(1) are asked for at every unpaid Bernoulli step, and exp costs as much as the rest.
@helper
def project_all(values: Floats, projection: int) -> None:
    if projection == NONE:
        return
    at_zero, at_one = project(0.0, projection), project(1.0, projection)
    for lane in range(len(values)):
        value = values[lane]
        if value * (value - 1.0) == 0.0:
            values[lane] = at_zero if value == 0.0 else at_one
        else:
            values[lane] = project(value, projection)
