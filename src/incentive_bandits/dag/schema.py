"""The workflow's config. config/README.md describes each key."""

from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, Field

from incentive_bandits.model.settings import (
    NonNegative,
    Positive,
    Repetitions,
    Seed,
    Settings,
    Steps,
    Whole,
)
from incentive_bandits.replication.protocol import Constants, Protocol

T = TypeVar("T")


def _rising(values: list[float]) -> list[float]:
    if values != sorted(set(values)):
        raise ValueError("should rise, without repeats")
    return values


def _folder(path: str) -> str:
    if not path or set(path) & set("{}<>\n"):
        raise ValueError("should be a folder with none of { } < >, which Snakemake interprets")
    return path.rstrip("/")


Grid = Annotated[list[T], Field(min_length=1, max_length=100), AfterValidator(_rising)]
Series = Annotated[list[T], Field(min_length=2, max_length=100), AfterValidator(_rising)]
Sample = Annotated[Repetitions, Field(ge=2)]
Folder = Annotated[str, AfterValidator(_folder)]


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


class Growth(Settings):
    horizons: Series[Annotated[Steps, Field(ge=10)]]
    breakpoints: Series[Steps]
    budgets: Series[Positive]
    base: Constants
    steps_per_run: Annotated[Whole, Field(ge=1)]
    resamples: Annotated[Whole, Field(ge=40, le=100_000)]


class Tuning(Settings):
    breakpoints: Grid[Steps]
    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample


class Alternative(Settings):
    family: Literal["abrupt", "continuous"]
    setting: str
    value: Any


class Ablation(Settings):
    start: str
    target: str
    alternatives: list[Alternative]


class Drift(Settings):
    slopes: Series[NonNegative]
    cap: Positive
    base: Constants
    repetitions: Sample


class Claims(Settings):
    standard_errors: Positive
    exponent_margin: NonNegative
    tuning_margin: NonNegative


class Audit(Settings):
    growth: Growth | None = None
    tuning: Tuning | None = None
    ablation: Ablation | None = None
    drift: Drift | None = None
    claims: Claims | None = None


class Config(Settings):
    seed: Seed
    repetitions: Sample
    figures_dir: Folder
    results_dir: Folder
    constants: list[Constants]
    protocols: dict[str, Protocol]
    paper: Paper
    audit: Audit
    experiments: list[str]
