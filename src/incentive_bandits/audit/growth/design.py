"""Horizons, breakpoints and budgets over which growth is measured."""

from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.model.settings import (
    MAX_STEPS,
    Horizon,
    Positive,
    Settings,
    Steps,
    Whole,
)
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.protocol import Constants, Family
from incentive_bandits.paper.settings import Series
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.study.lemmas import regret_bound

LONGER = "longer_horizon"
"""The `variable` of the runs that `Longer` asks for."""


class Longer(Settings):
    """ε-greedy alone at longer horizons. Its regret steepens only beyond the study's range."""

    protocol: str
    times: Series[Steps]
    """The horizons, as multiples of the last of `horizons`."""
    steps_per_run: Annotated[Whole, Field(ge=1)]


class Growth(Settings):
    horizons: Series[Horizon]
    breakpoints: Series[Steps]
    budgets: Series[Positive]
    base: Constants
    steps_per_run: Annotated[Whole, Field(ge=1)]
    resamples: Annotated[Whole, Field(ge=40, le=100_000)]
    longer: Longer | None = None


def runs(design: Design, study: Growth) -> list[Labelled]:
    """Vary T, β_T or V_T alone. γ, τ and σ follow by formula; γ_C and τ_C stay fixed."""
    abrupt, continuous = design.protocol.abrupt, design.protocol.continuous
    points: list[tuple[Family, dict[str, Any], str, float]] = []
    for horizon in study.horizons:
        points.append((abrupt, abrupt.at(study.base) | {"horizon": horizon}, "horizon", horizon))
        points.append((continuous, continuous.at() | {"horizon": horizon}, "horizon", horizon))
    for count in study.breakpoints:
        constants = study.base.model_copy(update={"breakpoints": count})
        points.append((abrupt, abrupt.at(constants), "breakpoints", count))
    for budget in study.budgets:
        points.append((continuous, continuous.at(budget=budget), "budget", budget))

    found = []
    for family, experiment, variable, value in points:
        experiment["repetitions"] = design.afforded(study.steps_per_run, experiment["horizon"])
        found += design.runs(family, experiment, variable=variable, value=value)
    found += _longer(design, study)
    return totals_only(
        [
            Labelled(labels | {"bound": regret_bound(run)}, run)
            for labels, run in found
            if SCHEMES[labels["policy"]] == labels["family"]
        ]
    )


def _longer(design: Design, study: Growth) -> list[Labelled]:
    if study.longer is None or study.longer.protocol != design.name:
        return []
    horizons = [times * study.horizons[-1] for times in study.longer.times]
    if horizons[-1] > MAX_STEPS:  # The study's own runs are very long already.
        return []
    family, found = design.protocol.continuous, []
    for horizon in horizons:
        repetitions = design.afforded(study.longer.steps_per_run, horizon)
        experiment = family.at() | {"horizon": horizon, "repetitions": repetitions}
        found += design.runs(family, experiment, ["epsilon_greedy"], variable=LONGER, value=horizon)
    return found
