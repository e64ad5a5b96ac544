"""The part of the workflow's config that defines the replication."""

from typing import Annotated, TypeVar

from pydantic import AfterValidator, Field

from incentive_bandits.model.settings import (
    MAX_REPETITIONS,
    Positive,
    Seed,
    Settings,
    Steps,
    Whole,
)
from incentive_bandits.paper.protocol import Constants, Protocol

T = TypeVar("T")

TABLES = ("table2", "table3")
FIGURES = ("figure2", "figure3", "figure4", "figure5")
"""The items that are simulated, once for each protocol."""


def _rising(values: list[float]) -> list[float]:
    if values != sorted(set(values)):
        raise ValueError("should rise, without repeats")
    return values


Grid = Annotated[list[T], Field(min_length=1, max_length=100), AfterValidator(_rising)]
Series = Annotated[list[T], Field(min_length=2, max_length=100), AfterValidator(_rising)]
Sample = Annotated[Whole, Field(ge=2, le=MAX_REPETITIONS)]


class Table2(Settings):
    breakpoints: Grid[Steps]


class Table3(Settings):
    budgets: Grid[Positive]


class Paper(Settings):
    figure1: Settings | None = None
    figure2: Settings | None = None
    figure3: Settings | None = None
    figure4: Settings | None = None
    figure5: Settings | None = None
    figure6: Settings | None = None
    table1: Settings | None = None
    table2: Table2 | None = None
    table3: Table3 | None = None


class Replication(Settings):
    seed: Seed
    repetitions: Sample
    constants: list[Constants]
    protocols: dict[str, Protocol]
    paper: Paper

    def graded(self) -> list[str]:
        """The protocols that are compared with the paper."""
        return [name for name, protocol in self.protocols.items() if protocol.graded]
