"""Giving each baseline what its source assumes it knows: β, V and the kind of noise."""

from typing import Any, NamedTuple

import numpy as np

from incentive_bandits.model.run import Run
from incentive_bandits.settings.kinds import letters

MAX_VARIATION_STEPS = 10**6


class Truth(NamedTuple):
    breakpoints: int
    """Where the means change all the time: how often the best arm does."""
    budget: float
    gradual: bool
    sd: float | None


def truth_of(run: Run) -> Truth:
    steps = np.linspace(1, run.horizon, min(run.horizon, MAX_VARIATION_STEPS)).astype(np.int64)
    means = run.environment.means_at(steps, run.horizon)
    moves = np.abs(np.diff(means, axis=0)).max(axis=1)
    changes = int(np.count_nonzero(moves))
    gradual = changes > len(steps) / 10
    if gradual:  # Looked at on a coarse grid, or two close walks would count every brush.
        coarse = means[:: max(1, len(means) // 20)]
        changes = max(1, int(np.count_nonzero(np.diff(coarse.argmax(axis=1)))))
    # A walk's variation from step to step is mostly jitter, which no policy could follow.
    budget = (
        np.abs(np.diff(means[:: max(1, len(means) // 50)], axis=0)).max(axis=1).sum()
        if gradual
        else moves.sum()
    )
    return Truth(changes, round(float(budget), 3), gradual, getattr(run.noise, "sd", None))


def prepared(policy: dict[str, Any], truth: Truth, horizon: int, *, yours: bool) -> dict[str, Any]:
    """A policy's settings for one problem. A user's own policy keeps the form that they gave it."""
    policy = tuned(policy, truth, horizon)
    return policy if yours else for_noise(policy, truth.sd)


def tuned(policy: dict[str, Any], truth: Truth, horizon: int) -> dict[str, Any]:
    """Fill in the formulas. Where nothing changes, forgetting by the clock is switched off."""
    policy = dict(policy)
    for key, name, never in (
        ("gamma", "breakpoints", 1),
        ("tau", "breakpoints", horizon),
        ("restart_every", "budget", None),
    ):
        if isinstance(formula := policy.get(key), dict) and name not in formula:
            known = getattr(truth, name)
            policy[key] = formula | {name: known} if known else never
    test = policy.get("restart_on")
    test = {"kind": test} if isinstance(test, str) else test
    if isinstance(test, dict) and letters(test.get("kind")) in ("cusum", "halves"):
        policy["restart_on"] = {"breakpoints": max(1, truth.breakpoints)} | test
    elif test == {"kind": "breakpoints"} and truth.gradual:
        policy["restart_on"] = "new_best"
    return policy


def for_noise(policy: dict[str, Any], sd: float | None) -> dict[str, Any]:
    """Under Gaussian noise klUCB takes its Gaussian form, and under wide noise Thompson too."""
    if sd is not None and policy.get("kind") == "klucb":
        return policy | {"kind": "ucb1", "exploration": 2 * sd**2 * policy.get("exploration", 1)}
    if sd is not None and sd > 0.5 and policy.get("kind") == "thompson":
        return {"posterior": "gaussian"} | policy
    return policy
