"""Whether a run meets the assumptions of our proofs, judged from its settings alone."""

import math
from collections.abc import Iterator
from typing import Any

from incentive_bandits.audit.bounds.upper import least_gap, payment_cap
from incentive_bandits.model.environments import Abrupt
from incentive_bandits.model.feedback import Bernoulli, Linear, Saturating
from incentive_bandits.model.run import Run
from incentive_bandits.settings.formulas import BatchFormula
from incentive_bandits.settings.problems import build

_FORGETS_BY = {"ducb": "gamma", "swucb": "tau"}
_ANALYSED = {"kind", "xi", "exploration", "c", "posterior"}
"""A policy's settings that the proofs know, apart from its one way of forgetting."""


def unmet(scheme: str, run: Run) -> list[str]:
    """The assumptions that the run breaks, in words. With none, `upper.limits` holds for it."""
    if broken := list(_of_the_model(scheme, run)):
        return broken
    broken = list(_of_abrupt_change(run) if scheme in _FORGETS_BY else _of_restarts(run))
    if math.isinf(payment_cap(run)):
        broken.append("the drift is too steep for a fixed cap on the payments")
    return broken


def untuned(policy: dict[str, Any]) -> list[str]:
    """Whether a restarted policy, as a protocol writes it, lacks the theorems' batch length."""
    formula = build(BatchFormula, policy["restart_every"])
    tuned = formula.formula == "paper" and formula.budget is None
    return [] if tuned else ["the batch length is not the paper's"]


def _of_the_model(scheme: str, run: Run) -> Iterator[str]:
    others = run.policy.describe().keys() - _ANALYSED
    if run.policy.kind != scheme or others != {_FORGETS_BY.get(scheme, "restart_every")}:
        yield "the policy is not the one analysed"
    if run.agents_see != "policy":
        yield "the agents do not see the policy's own averages"
    if "payment" in run.describe():  # The default is left unsaid.
        yield "the payment rule is not the paper's"
    low, high = run.environment.mean_range(run.horizon)
    bounded = isinstance(run.noise, Bernoulli) or getattr(run.noise, "sd", None) == 0
    if not bounded or low < 0 or high > 1:
        yield "rewards can leave [0, 1]"
    if run.projection not in ("none", "clip"):
        yield f"reports pass through a {run.projection} projection"
    if not isinstance(run.drift, Linear | Saturating):
        yield "the drift's slope is unknown"
    if getattr(run.policy, "xi", 1) <= 0.5:
        yield "ξ is not above ½"
    if getattr(run.policy, "exploration", 2) != 2:
        yield "UCB1's index is not the standard one"


def _of_abrupt_change(run: Run) -> Iterator[str]:
    if not isinstance(run.environment, Abrupt) or not least_gap(run.environment):
        yield "no arm leads the others by a fixed gap"
    gamma, (xi,) = run.policy.gamma, run.policy.constants()
    if gamma == 1:
        yield "the policy never forgets"
    elif gamma:
        memory = 1 / (1 - gamma)
        if memory < 3 or xi * math.log(memory - 1) < 1:
            yield "the discount is too strong"
    elif run.policy.tau == 1:
        yield "the window holds a single step"


def _of_restarts(run: Run) -> Iterator[str]:
    if run.batch() < run.environment.arm_count():
        yield "a batch is too short to try every arm"
    posterior = getattr(run.policy, "posterior", None)
    if posterior not in (None, "beta", "gaussian"):
        yield "the posterior is neither Beta nor Gaussian"
    if posterior == "beta" and run.projection != "clip" and run.drift.constants()[0]:
        yield "reports are clipped for the Beta posterior, but not for the payments"
