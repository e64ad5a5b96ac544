"""The benchmark's config."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from incentive_bandits.model.settings import NonNegative, Positive, Settings, Steps, Whole
from incentive_bandits.paper.settings import Grid, Sample

GROUPS = ("paper", "field", "ours", "yardstick", "yours")


def _without_false(entries: Any) -> Any:
    kept = isinstance(entries, dict) and {k: v for k, v in entries.items() if v is not False}
    return entries if kept is False else kept


class Problem(Settings):
    title: str | None = None
    horizon: Steps | None = None
    repetitions: Sample | None = None
    environment: Any
    noise: Any = "bernoulli"
    projection: Any = "none"


class Walk(Settings):
    kind: str
    arms: Annotated[Whole, Field(ge=2, le=100)]
    spread: Positive


class Check(Settings):
    repetitions: Sample


class Drawn(Check):
    problems: Annotated[Whole, Field(ge=0, le=1000)]


class Beyond(Settings):
    repetitions: Sample
    slopes: Grid[NonNegative]
    problems: Annotated[dict[str, Problem], BeforeValidator(_without_false), Field(min_length=1)]
    only: Annotated[list[str], Field(min_length=1)] | None = None
    """The problems to run, if not all."""
    drawn: Drawn
    paper_rows: Check
    besson: Check
    policies: Annotated[dict[str, Any], BeforeValidator(_without_false), Field(min_length=1)]
