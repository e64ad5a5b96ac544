"""Noiseless runs of SWUCB, and the runs of Table 2 that a lemma covers."""

import math
from itertools import product
from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.inputs.problems import within
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.model.settings import Discount, Positive, Settings, Steps
from incentive_bandits.paper import lemmas
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.paper.settings import Grid, Series
from incentive_bandits.studies.bounds.lower import least_compensation

Horizon = Annotated[Steps, Field(ge=100)]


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


class Bounds(Settings):
    horizons: Series[Horizon]
    base: Case
    """The case that is drawn over `horizons`."""
    grid: Cases
    """Every combination is checked."""


def runs(designs: Designs, study: Bounds) -> list[Labelled]:
    if not designs:
        return []
    grid, seed = study.grid.model_dump(), designs.config.seed
    with within("audit", "bounds"):
        found = [_noiseless("drawn", seed, t, **study.base.model_dump()) for t in study.horizons]
        for values in product(*grid.values()):
            found.append(_noiseless("grid", seed, **dict(zip(grid, values, strict=True))))
    found = totals_only(found)
    for design in designs.values():
        found += filter(None, map(_under_a_lemma, design.table2()))
    return found


def _noiseless(
    series: str, seed: int, horizon: int, breakpoints: int, tau_c: float, xi: float, gap: float
) -> Labelled:
    means = [0.5 + gap / 2, 0.5 - gap / 2]
    experiment = {
        "seed": seed,
        "horizon": horizon,
        "repetitions": 1,
        "environment": {"kind": "abrupt", "means": means, "breakpoints": breakpoints},
        "noise": {"kind": "gaussian", "sd": 0},
        "policies": {"swucb": {"kind": "swucb", "tau": {"c": tau_c}, "xi": xi}},
    }
    run = RunBuilder().run(experiment, "swucb")
    case: dict[str, Any] = {
        "horizon": horizon,
        "breakpoints": breakpoints,
        "tau": run.policy.tau,
        "xi": xi,
        "gap": gap,
    }
    return Labelled(
        {"check": "theorem4", "series": series, **case, "bound": least_compensation(**case)}, run
    )


def _under_a_lemma(labelled: Labelled) -> Labelled | None:
    labels, run = labelled
    if math.isnan(gap := lemmas.gap_of(run)):
        return None
    policy, (xi,) = run.policy, run.policy.constants()
    case = {"series": labels["protocol"], "horizon": run.horizon, "breakpoints": labels["setting"]}
    case |= {"tau": policy.tau, "xi": xi, "gap": gap}
    if policy.gamma:
        term = lemmas.lemma3_term(labels["setting"], policy.gamma, xi)
        return Labelled({"check": "lemma3", **case, "bound": term}, run)
    return Labelled({"check": "lemma5", **case, "bound": lemmas.pulls_bound(run)}, run)
