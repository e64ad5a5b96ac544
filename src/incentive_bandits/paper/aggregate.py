"""From runs to the tidy data of the paper's tables and figures."""

from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.model.store import load_outcome

Runs = list[dict[str, Any]]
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


def table2(runs: Runs) -> dict[str, bytes]:
    return {"csv": csv_bytes(cells(runs))}


table3 = table2


def figure2(runs: Runs) -> dict[str, bytes]:
    breakpoints = runs[0]["breakpoints"]
    curves = _running_totals(runs, breakpoints)
    return {"csv": csv_bytes(curves.assign(breakpoint=curves["t"].isin(breakpoints)))}


figure3 = figure2


def figure4(runs: Runs) -> dict[str, bytes]:
    """Feedback at each step, and each arm's P(μ)."""
    parts, arms = [], {}
    for run in runs:
        labels = {"policy": run["policy"], "metric": "feedback", "setting": run["setting"]}
        parts.append(pd.DataFrame(labels | load_outcome(run["path"]).curve("feedback")))
        arms[run["setting"]] = run["arms"]
    for setting, lines in arms.items():
        for arm, means in enumerate(lines["means"], start=1):
            labels = {"policy": f"arm{arm}", "metric": "projected_mean", "setting": setting}
            parts.append(pd.DataFrame(labels | {"t": lines["t"], "mean": means, "se": 0.0}))
    frame = pd.concat(parts)[[*CURVE_COLUMNS, "setting"]]
    return {"csv": csv_bytes(frame.round({"mean": 3, "se": 4}))}  # It has 30,000 rows.


def figure5(runs: Runs) -> dict[str, bytes]:
    curves = _running_totals(runs, [])
    steps = curves["t"].unique()
    reference = {"t": steps, "mean": steps ** (2 / 3) * np.log(steps) ** (1 / 3), "se": 0.0}
    lines = [
        pd.DataFrame({"policy": "reference", "metric": metric, **reference})
        for metric in curves["metric"].unique()
    ]
    return {"csv": csv_bytes(pd.concat([curves, *lines]))}


def _running_totals(runs: Runs, keep: list[int]) -> pd.DataFrame:
    """Running totals are smooth, so a few hundred steps draw them."""
    parts = []
    for run in runs:
        outcome = load_outcome(run["path"])
        places = np.arange(1, CURVE_POINTS + 1) * len(outcome.steps) // CURVE_POINTS - 1
        drawn = [*outcome.steps[[0, *places]], *keep]
        for metric, recorded in reported(run).items():
            curve = pd.DataFrame(outcome.curve(recorded))
            parts.append(curve[curve["t"].isin(drawn)].assign(policy=run["policy"], metric=metric))
    return pd.concat(parts)[CURVE_COLUMNS]
