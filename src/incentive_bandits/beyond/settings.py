"""The benchmark's config."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from incentive_bandits.model.settings import NonNegative, Positive, Settings, Steps, Whole
from incentive_bandits.paper.settings import Grid, Sample

GROUPS = ("paper", "field", "tuned", "ours", "yardstick", "yours")


def _without_false(entries: Any) -> Any:
    kept = isinstance(entries, dict) and {k: v for k, v in entries.items() if v is not False}
    return entries if kept is False else kept


def _none_if_false(part: Any) -> Any:
    if part is True:
        raise ValueError("should be false or its settings. To run this part, leave the key out")
    return None if part is False else part


_Optional = BeforeValidator(_none_if_false)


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
    """`false` switches off any of `problems`, `drawn`, `paper_rows` and `besson`."""

    repetitions: Sample
    slopes: Grid[NonNegative]
    problems: Annotated[dict[str, Problem] | None, BeforeValidator(_without_false), _Optional]
    only: Annotated[list[str], Field(min_length=1)] | None = None
    """The problems to run, if not all."""
    drawn: Annotated[Drawn | None, _Optional]
    paper_rows: Annotated[Check | None, _Optional]
    besson: Annotated[Check | None, _Optional]
    policies: Annotated[dict[str, Any], BeforeValidator(_without_false), Field(min_length=1)]
