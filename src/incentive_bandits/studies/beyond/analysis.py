"""The frontier of each problem, one summary over all, and the two comparisons."""

import math
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.study import Given
from incentive_bandits.paper.theorems import RECORDED
from incentive_bandits.studies.beyond.design import published
from incentive_bandits.studies.beyond.settings import Beyond

CASE = ["set", "problem", "slope"]
EXPECTED = dict.fromkeys(["klucb", "sw_klucb", "thompson"], "equal")
EXPECTED |= dict.fromkeys(["glr_klucb_local", "glr_klucb_global", "frugal"], "lower")
"""Of our regret beside Besson's. His other rows are tuned otherwise, and only a reference."""
ROW = ["protocol", "table", "setting", "metric"]


def on_frontier(rows: pd.DataFrame) -> "pd.Series[bool]":
    """Whether no rival is as good on both measures and better on one. Yardsticks take no part."""
    real = (rows["group"] != "yardstick").to_numpy()
    points: Any = rows[["pseudo_regret", "compensation"]].to_numpy()
    own, rivals = points[:, None], points[None, real]
    beaten = ((rivals <= own).all(axis=2) & (rivals < own).any(axis=2)).any(axis=1)
    return pd.Series(real & ~beaten, rows.index, dtype=bool)


def typical(values: Any) -> float:
    """The geometric mean, shifted by 1 so that a scheme that pays nothing has one too."""
    return float(np.expm1(np.log1p(values).mean()))


def results(runs: list[dict[str, Any]]) -> pd.DataFrame:
    rows = []
    for run in runs:
        outcome = load_outcome(run["path"])
        row = {key: run[key] for key in (*CASE, "title", "policy", "group")}
        for metric in RECORDED.values():
            final = outcome.final(metric)
            row |= {metric: final["mean"], f"{metric}_se": final["se"]}
        rows.append(row | {"repetitions": final["repetitions"]})
    frame = pd.DataFrame(rows)
    return frame.assign(frontier=pd.concat(on_frontier(case) for _, case in frame.groupby(CASE)))


def summary(frame: pd.DataFrame) -> pd.DataFrame:
    """For each set of problems. `worst` is the largest ratio of cost to the least in a case."""
    frame = frame.assign(cost=frame["pseudo_regret"] + frame["compensation"])
    real = frame["cost"].where(frame["group"] != "yardstick")
    least = real.groupby([frame[column] for column in CASE]).transform("min")
    frame = frame.assign(ratio=(frame["cost"] + 1) / (least + 1), cheapest=real == least)
    rows = (
        frame.groupby(["set", "policy", "group"], sort=False)
        .agg(
            pseudo_regret=("pseudo_regret", typical),
            compensation=("compensation", typical),
            cost=("cost", typical),
            cases=("cost", "size"),
            on_frontier=("frontier", "sum"),
            cheapest=("cheapest", "sum"),
            worst=("ratio", "max"),
        )
        .reset_index()
    )
    return rows.assign(frontier=pd.concat(on_frontier(part) for _, part in rows.groupby("set")))


def paper_rows(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """frugal beside the best of the paper's schemes on each measure, in the protocol's regret."""
    columns = [*ROW, "mean", "se", "policy_best", "mean_best", "ratio"]
    if not runs:
        return pd.DataFrame(columns=columns)
    frame = cells(runs)
    theirs = frame[frame["policy"] != "frugal"].sort_values("mean").drop_duplicates(ROW)
    both = frame[frame["policy"] == "frugal"].merge(theirs, on=ROW, suffixes=("", "_best"))
    return both.assign(ratio=both["mean"] / both["mean_best"])[columns]


def besson(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """Our regrets beside his. frugal is set beside his best."""
    rows = []
    for run in runs:
        ours = load_outcome(run["path"]).final("pseudo_regret")
        cells = published().query(f"problem == {run['problem']}").sort_values("mean")
        theirs = cells[(cells["policy"] == run["policy"]) | (run["policy"] == "frugal")].iloc[0]
        z = (ours["mean"] - theirs["mean"]) / math.hypot(
            ours["se"], theirs["sd"] / math.sqrt(theirs["repetitions"])
        )
        expected = EXPECTED.get(run["policy"], "")
        holds = {"equal": abs(z) <= MAX_Z, "lower": z < 0}.get(expected)
        rows.append(
            [
                run["problem"],
                run["policy"],
                ours["mean"],
                ours["se"],
                theirs["mean"],
                z,
                expected,
                holds,
            ]
        )
    columns = ["problem", "policy", "mean", "se", "published", "z", "expected", "holds"]
    return pd.DataFrame(rows, columns=columns)


def analyse(given: Given[Beyond]) -> dict[str, pd.DataFrame]:
    def of(*sets: str) -> list[dict[str, Any]]:
        return [run for run in given.runs if run["set"] in sets]

    frame = results(of("named", "drawn"))
    return {
        "results": frame,
        "summary": summary(frame),
        "paper_rows": paper_rows(of("paper_rows")),
        "besson": besson(of("besson")),
    }
