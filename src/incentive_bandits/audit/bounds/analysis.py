"""Each bound beside what the simulator does."""

from typing import Any

import pandas as pd

from incentive_bandits.audit.bounds.settings import Bounds
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.theorems import RECORDED
from incentive_bandits.study import Given, Tables

COLUMNS = [
    "check",
    "series",
    "horizon",
    "breakpoints",
    "tau",
    "xi",
    "gap",
    "bound",
    "mean",
    "se",
    "holds",
    "policy",
    "metric",
    "problem",
    "ceiling",
    "too_loose",
    "unmet",
]
LOWER = ("theorem4", "theorem5", "theorem6")
"""The checks of a lower bound. The others are of upper bounds."""
ROUNDING = 1e-9


def measured(run: dict[str, Any]) -> dict[str, Any]:
    """The total that the bound is about, and whether the bound holds within the sampling error."""
    outcome = load_outcome(run["path"])
    if run["metric"] == "wrong_pulls":
        total = outcome.final("pseudo_regret")
        mean, se = total["mean"] / run["gap"], total["se"] / run["gap"]
    else:
        total = outcome.final(RECORDED[run["metric"]])
        mean, se = total["mean"], 0.0 if run["check"] == "theorem4" else total["se"]
    found = {"mean": mean, "se": se}
    if "bound" not in run:
        return found
    if run["check"] in LOWER:
        return found | {"holds": mean + MAX_Z * se >= run["bound"] * (1 - ROUNDING)}
    holds = mean - MAX_Z * se <= run["bound"]
    return found | {"holds": holds, "too_loose": run["bound"] >= run["ceiling"]}


def analyse(given: Given[Bounds]) -> Tables:
    parts = [pd.DataFrame([run | measured(run) for run in given.runs])]
    if (curves := given.frames().get("growth_curves")) is not None:
        noisy = curves.query(
            "policy == 'swucb' and metric == 'compensation' and variable == 'horizon'"
        )
        noisy = noisy.rename(columns={"protocol": "series", "value": "horizon"})
        parts.append(noisy.assign(check="with_noise"))
    return {"bounds": pd.concat(parts).reindex(columns=COLUMNS).astype({"horizon": int})}
