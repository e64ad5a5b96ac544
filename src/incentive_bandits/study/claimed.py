"""Measured growth exponents beside those that the theorems claim."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from incentive_bandits.display.names import in_full, noun
from incentive_bandits.paper.theorems import BOUNDS, RECORDED, STANDING

Fit = Mapping[Any, Any]
"""A row of growth.csv or worst_case.csv."""


def scheme_of(fit: Fit) -> str:
    variant = fit.get("variant")
    return in_full(fit["policy"]) + (f" ({variant})" if isinstance(variant, str) else "")


def total_of(fit: Fit) -> str:
    """Such as "discounted UCB's compensation"."""
    return f"{scheme_of(fit)}'s {noun(RECORDED[fit['metric']])}"


def theorem_of(fit: Fit) -> str:
    return f"Theorem {BOUNDS[fit['policy'], fit['metric']].theorem}"


def status_of(fit: Fit) -> str:
    """What our proofs say of the theorem about this total."""
    return STANDING[fit["policy"], fit["metric"]].status


def above(fits: pd.DataFrame) -> pd.DataFrame:
    """The fits whose whole interval lies above the claim, with the largest excess first."""
    over = fits[fits["adjusted_low"] > fits["claimed"]]
    excess = over["adjusted"] - over["claimed"]
    return over.assign(excess=excess).sort_values("excess", ascending=False, kind="stable")
