"""Our counterexamples, each with its lower bound. None has drift.

One refutes Theorem 4. The others show that Theorems 5 and 6 need their conditions.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

from incentive_bandits.audit.bounds import lower
from incentive_bandits.audit.bounds.settings import Bounds, Hard
from incentive_bandits.model.run import Run
from incentive_bandits.paper.design import Design, Labelled
from incentive_bandits.settings.runs import RunBuilder

NO_NOISE = {"kind": "gaussian", "sd": 0}


def against_theorem4(seed: int, study: Bounds) -> list[Labelled]:
    grid = study.grid.model_dump()
    found = [_noiseless("drawn", seed, t, **study.base.model_dump()) for t in study.horizons]
    for values in product(*grid.values()):
        found.append(_noiseless("grid", seed, **dict(zip(grid, values, strict=True))))
    return found


def restarted(design: Design, study: Hard) -> list[Labelled]:
    """ε-greedy with a c that ignores the gap, and Thompson sampling without a gap."""
    found = [_stuck(design, study, horizon) for horizon in study.horizons]
    for posterior, horizon in product(study.posteriors, study.horizons):
        found.append(_undecided(design, study, horizon, posterior))
    return found


def fixed_arms(design: Design, study: Hard, horizon: int, means: Sequence[float]) -> dict[str, Any]:
    """The part of an experiment that sets its size, and two arms that never change."""
    return {
        "horizon": horizon,
        "repetitions": design.afforded(study.steps_per_run, horizon),
        "environment": {"kind": "abrupt", "means": list(means), "breakpoints": 0},
    }


def _noiseless(
    series: str, seed: int, horizon: int, breakpoints: int, tau_c: float, xi: float, gap: float
) -> Labelled:
    means = [0.5 + gap / 2, 0.5 - gap / 2]
    experiment = {
        "seed": seed,
        "horizon": horizon,
        "repetitions": 1,
        "environment": {"kind": "abrupt", "means": means, "breakpoints": breakpoints},
        "noise": NO_NOISE,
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
    about = {"check": "theorem4", "series": series, "policy": "swucb", "metric": "compensation"}
    return Labelled(about | case | {"bound": lower.least_compensation(**case)}, run)


def _stuck(design: Design, study: Hard, horizon: int) -> Labelled:
    policy = {"kind": "epsilon_greedy", "c": study.c}
    run = _run(design, study, horizon, study.low_means, policy, "bernoulli")
    bound = lower.stuck_regret(horizon, run.batch(), study.c, *study.low_means)
    return _labelled("theorem5", f"c = {study.c:g}", "regret", bound, run)


def _undecided(design: Design, study: Hard, horizon: int, posterior: str) -> Labelled:
    policy = {"kind": "thompson", "posterior": posterior}
    batch = _run(design, study, horizon, (0, 0), policy, NO_NOISE).batch()
    run = _run(design, study, horizon, lower.close_means(posterior, batch), policy, NO_NOISE)
    bound = lower.undecided_compensation(horizon, batch)
    return _labelled("theorem6", f"{posterior.capitalize()} posterior", "compensation", bound, run)


def _run(
    design: Design,
    study: Hard,
    horizon: int,
    means: Sequence[float],
    policy: dict[str, Any],
    noise: object,
) -> Run:
    restarts = {"restart_every": {"formula": "paper", "budget": study.budget}}
    experiment = fixed_arms(design, study, horizon, means)
    experiment |= {"seed": design.config.seed, "noise": noise, "policies": {"p": policy | restarts}}
    return RunBuilder().run(experiment, "p")


def _labelled(check: str, series: str, metric: str, bound: float, run: Run) -> Labelled:
    about = {"check": check, "series": series, "problem": "counterexample", "metric": metric}
    return Labelled(
        about | {"policy": run.policy.kind, "horizon": run.horizon, "bound": bound}, run
    )
