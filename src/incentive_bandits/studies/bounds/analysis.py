"""Each bound beside what the simulator does."""

from typing import Any

import pandas as pd

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.bounds.design import Bounds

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
]
ROUNDING = 1e-9


def measured(run: dict[str, Any]) -> dict[str, Any]:
    """Compensation for our lower bound. For a lemma, the wrong pulls of both arms together."""
    outcome = load_outcome(run["path"])
    if run["check"] == "theorem4":
        paid = outcome.final("compensation")["mean"]
        return {"mean": paid, "se": 0.0, "holds": paid >= run["bound"] * (1 - ROUNDING)}
    regret = outcome.final("pseudo_regret")
    pulls, se = regret["mean"] / run["gap"], regret["se"] / run["gap"]
    return {"mean": pulls, "se": se, "holds": pulls <= run["bound"]}


def analyse(given: Given[Bounds]) -> dict[str, pd.DataFrame]:
    parts = [pd.DataFrame([run | measured(run) for run in given.runs])]
    if (curves := given.frames().get("growth_curves")) is not None:
        noisy = curves.query(
            "policy == 'swucb' and metric == 'compensation' and variable == 'horizon'"
        )
        noisy = noisy.rename(columns={"protocol": "series", "value": "horizon"})
        parts.append(noisy.assign(check="with_noise"))
    return {"bounds": pd.concat(parts)[COLUMNS].astype({"horizon": int})}
