"""γ, τ and σ from the horizon and the environment, by the paper's formulas."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field

from incentive_bandits.model.environments import Environment
from incentive_bandits.model.settings import AnySpelling, Positive, Settings
from incentive_bandits.settings.problems import build, within
from incentive_bandits.support.errors import InputError


class BreakpointFormula(Settings):
    c: Positive
    breakpoints: Positive | None = None


class BatchFormula(Settings):
    formula: Annotated[Literal["paper", "besbes"], AnySpelling]
    budget: Positive | None = None
    scale: Positive = Field(1.0, alias="lambda")


def discount(data: object, horizon: int, environment: Environment) -> float:
    """γ = 1 − √(β/T) / γ_C."""
    formula = build(BreakpointFormula, data)
    breakpoints = formula.breakpoints or _from(environment, "breakpoints")
    gamma = 1 - math.sqrt(breakpoints / horizon) / formula.c
    if gamma <= 0:
        raise InputError(f"the formula gives {gamma:.3g}, outside (0, 1]. Raise c.")
    return gamma


def window(data: object, horizon: int, environment: Environment) -> int:
    """τ = ⌊τ_C √(T ln T / β)⌋."""
    formula = build(BreakpointFormula, data)
    breakpoints = formula.breakpoints or _from(environment, "breakpoints")
    tau = formula.c * math.sqrt(horizon * math.log(horizon) / breakpoints)
    if tau < 1:
        raise InputError("the formula gives an empty window. Raise c.")
    return math.floor(min(tau, horizon))


def batch(data: object, horizon: int, environment: Environment) -> int:
    """σ = ⌈(λT/V)^⅔ (K ln T)^⅓⌉ in the paper; Besbes et al. have ln K for ln T."""
    formula = build(BatchFormula, data)
    budget = formula.budget or _from(environment, "budget")
    arms = environment.arm_count()
    logarithm = math.log(horizon if formula.formula == "paper" else arms)
    sigma = (formula.scale * horizon / budget) ** (2 / 3) * (arms * logarithm) ** (1 / 3)
    return max(1, math.ceil(min(sigma, horizon)))


FORMULAS = {"gamma": discount, "tau": window, "restart_every": batch}


def resolved(policy: dict[str, Any], horizon: int, environment: Environment) -> dict[str, Any]:
    """A policy's settings, with a number in place of each formula."""
    numbers = dict(policy)
    for key, formula in FORMULAS.items():
        if isinstance(policy.get(key), str) and policy[key].lower() == "none":
            numbers[key] = None
        elif isinstance(policy.get(key), dict):
            with within(key):
                numbers[key] = formula(policy[key], horizon, environment)
    return numbers


def _from(environment: Environment, name: str) -> float:
    value = getattr(environment, name, 0)
    if not value:
        raise InputError(f"the formula needs `{name}` above 0. Give it beside the formula.")
    return float(value)
