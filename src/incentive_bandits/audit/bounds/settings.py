"""The cases in which the bounds are checked."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from incentive_bandits.model.settings import (
    MAX_STEPS,
    Discount,
    Positive,
    Settings,
    Steps,
    Whole,
)
from incentive_bandits.paper.protocol import Constants
from incentive_bandits.paper.settings import Grid, Series


def _better_first(means: tuple[float, float]) -> tuple[float, float]:
    if means[0] <= means[1]:
        raise ValueError("should give the larger of two different means first")
    return means


Horizon = Annotated[Whole, Field(ge=100, le=MAX_STEPS)]
Effort = Annotated[Whole, Field(ge=1)]
Pair = Annotated[tuple[Discount, Discount], AfterValidator(_better_first)]


class Case(Settings):
    breakpoints: Steps
    tau_c: Positive
    xi: Positive
    gap: Discount


class Cases(Settings):
    horizon: Grid[Horizon]
    breakpoints: Grid[Steps]
    tau_c: Grid[Positive]
    xi: Grid[Positive]
    gap: Grid[Discount]


class Long(Settings):
    """The paper's problems at several horizons, under each protocol."""

    horizons: Series[Horizon]
    base: Constants
    steps_per_run: Effort


class Hard(Settings):
    """Two arms with fixed means, on which the restarted schemes do badly."""

    horizons: Series[Horizon]
    steps_per_run: Effort
    close_means: Pair
    """For the upper bounds, under each protocol that meets their assumptions."""
    budget: Positive
    """V, which sets the batch length in the counterexamples."""
    c: Positive
    low_means: Pair
    """For the counterexample to ε-greedy with that c."""
    posteriors: list[Literal["beta", "gaussian"]]
    """For the counterexample to Thompson sampling."""


class Bounds(Settings):
    horizons: Series[Horizon]
    base: Case
    """The case against Theorem 4 that is drawn over `horizons`."""
    grid: Cases
    """Every combination is checked."""
    long: Long
    hard: Hard
