"""From runs to tidy data: their totals, and their running totals."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.model.store import load_outcome

Runs = list[dict[str, Any]]
METRICS = ("regret", "compensation")
CURVE_POINTS = 250
CURVE_COLUMNS = ["policy", "metric", "t", "mean", "se"]


def reported(run: dict[str, Any]) -> dict[str, str]:
    """The recorded totals behind the paper's two metrics, under the run's protocol."""
    return {"regret": run["regret"], "compensation": "compensation"}


def cells(runs: Runs) -> pd.DataFrame:
    """Each run's labels, with a row for its reported regret and one for its compensation."""
    rows = []
    for run in runs:
        outcome = load_outcome(run["path"])
        for metric, recorded in reported(run).items():
            rows.append({**run, "metric": metric, **outcome.final(recorded)})
    return pd.DataFrame(rows).drop(columns="path")


def running_totals(runs: Runs, keep: Sequence[int] = ()) -> pd.DataFrame:
    """Running totals are smooth, so a few hundred steps draw them. `keep` adds other steps."""
    parts = []
    for run in runs:
        outcome = load_outcome(run["path"])
        places = np.arange(1, CURVE_POINTS + 1) * len(outcome.steps) // CURVE_POINTS - 1
        drawn = [*outcome.steps[[0, *places]], *keep]
        for metric, recorded in reported(run).items():
            curve = pd.DataFrame(outcome.curve(recorded))
            parts.append(curve[curve["t"].isin(drawn)].assign(policy=run["policy"], metric=metric))
    return pd.concat(parts)[CURVE_COLUMNS]


def final_means(curves: pd.DataFrame) -> pd.DataFrame:
    """Where running totals end: a row for each policy, and a column for each metric."""
    return curves.query("t == t.max()").pivot_table("mean", "policy", "metric")
