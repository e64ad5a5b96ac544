"""Each policy's results on each problem, one summary over all, and the two comparisons."""

import math
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.beyond.design import published
from incentive_bandits.beyond.intervals import over_problems
from incentive_bandits.beyond.names import VERSIONS
from incentive_bandits.beyond.settings import Beyond
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.theorems import RECORDED
from incentive_bandits.study import Given, Tables

CASE = ["set", "problem", "slope"]
EXPECTED = dict.fromkeys(["klucb", "sw_klucb", "thompson"], "equal")
EXPECTED |= dict.fromkeys(["glr_klucb_local", "glr_klucb_global", "frugal"], "lower")
"""Of our regret beside Besson's. His other rows are tuned otherwise, and only a reference."""
ROW = ["protocol", "table", "setting", "metric"]

MEASURES = ("pseudo_regret", "compensation", "cost", "pseudo_regret_p95")
ENDS = ("", "_low", "_high")
RESULTS = [
    *(*CASE, "title", "policy", "group"),
    *(metric + part for metric in RECORDED.values() for part in ("", "_se")),
    *("repetitions", "frontier", "cost", "cost_se", "pseudo_regret_p95"),
]
SUMMARY = [
    *("set", "policy", "group", "pseudo_regret", "compensation", "cost", "cases", "on_frontier"),
    *("cheapest", "worst", "frontier", "problems", "pseudo_regret_p95"),
    *(measure + end for measure in MEASURES for end in ENDS[1:]),
    *(ratio + end for ratio in VERSIONS.values() for end in ENDS),
]


def on_frontier(rows: pd.DataFrame) -> "pd.Series[bool]":
    """Whether no rival is as good on both measures and better on one. Yardsticks take no part."""
    real = (rows["group"] != "yardstick").to_numpy()
    points: Any = rows[["pseudo_regret", "compensation"]].to_numpy()
    own, rivals = points[:, None], points[None, real]
    beaten = ((rivals <= own).all(axis=2) & (rivals < own).any(axis=2)).any(axis=1)
    return pd.Series(real & ~beaten, rows.index, dtype=bool)


def results(runs: list[dict[str, Any]]) -> pd.DataFrame:
    if not runs:
        return pd.DataFrame(columns=RESULTS)
    rows = []
    for run in runs:
        outcome = load_outcome(run["path"])
        row = {key: run[key] for key in (*CASE, "title", "policy", "group")}
        for metric in RECORDED.values():
            final = outcome.final(metric)
            row |= {metric: final["mean"], f"{metric}_se": final["se"]}
        costs = outcome.total("pseudo_regret") + outcome.total("compensation")
        row |= {"cost": costs.mean(), "cost_se": costs.std(ddof=1) / math.sqrt(len(costs))}
        rows.append(row | {"repetitions": len(costs), "pseudo_regret_p95": _tail(outcome)})
    frame = pd.DataFrame(rows)
    frontier = pd.concat(on_frontier(case) for _, case in frame.groupby(CASE))
    return frame.assign(frontier=frontier)[RESULTS]


def _tail(outcome: Outcome) -> float:
    return float(np.percentile(outcome.total("pseudo_regret"), 95))


def summary(frame: pd.DataFrame) -> pd.DataFrame:
    """For each set of problems. `worst` is the largest ratio of cost to the least in a case."""
    if frame.empty:
        return pd.DataFrame(columns=SUMMARY)
    real = frame["cost"].where(frame["group"] != "yardstick")
    least = real.groupby([frame[column] for column in CASE]).transform("min")
    frame = frame.assign(worst=(frame["cost"] + 1) / (least + 1), cheapest=real == least)
    frame, rows = frame.set_index(CASE), []
    for (name, policy, group), own in frame.groupby(["set", "policy", "group"], sort=False):
        counts = {
            "cases": len(own),
            "problems": own.index.get_level_values("problem").nunique(),
            "on_frontier": own["frontier"].sum(),
            "cheapest": own["cheapest"].sum(),
            "worst": own["worst"].max(),
        }
        rows.append({"set": name, "policy": policy, "group": group} | counts | _means(own, frame))
    table = pd.DataFrame(rows)
    frontier = pd.concat(on_frontier(part) for _, part in table.groupby("set"))
    return table.assign(frontier=frontier).reindex(columns=SUMMARY)


def _means(own: pd.DataFrame, everyone: pd.DataFrame) -> dict[str, float]:
    """One policy's geometric means, and its ratios to frugal on the same cases, with intervals.

    Every value is shifted by 1, so that a scheme that pays nothing has a geometric mean too.
    """
    found: dict[str, float] = {}
    for measure in MEASURES:
        shifted = over_problems(own[measure].map(math.log1p))
        found |= {measure + end: value - 1 for end, value in zip(ENDS, shifted, strict=True)}
    for version, column in VERSIONS.items():
        ours = everyone.loc[everyone["policy"] == version, "cost"].reindex(own.index)
        ratios = over_problems(((own["cost"] + 1) / (ours + 1)).map(math.log))
        found |= {column + end: value for end, value in zip(ENDS, ratios, strict=True)}
    return found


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
    """Our regrets beside his. Each version of frugal is set beside his best."""
    rows = []
    for run in runs:
        outcome, policy = load_outcome(run["path"]), run["policy"]
        ours = outcome.final("pseudo_regret")
        values = published().query(f"problem == {run['problem']}").sort_values("mean")
        theirs = values[(values["policy"] == policy) | (policy in VERSIONS)].iloc[0]
        z = (ours["mean"] - theirs["mean"]) / math.hypot(
            ours["se"], theirs["sd"] / math.sqrt(theirs["repetitions"])
        )
        expected = EXPECTED.get(policy, "")
        holds = {"equal": abs(z) <= MAX_Z, "lower": z < 0}.get(expected)
        compared = [ours["mean"], ours["se"], theirs["mean"], z, expected, holds]
        rows.append([run["problem"], policy, *compared, _tail(outcome)])
    columns = ["problem", "policy", "mean", "se", "published", "z", "expected", "holds", "p95"]
    return pd.DataFrame(rows, columns=columns)


def analyse(given: Given[Beyond]) -> Tables:
    def of(*sets: str) -> list[dict[str, Any]]:
        return [run for run in given.runs if run["set"] in sets]

    frame = results(of("named", "drawn"))
    return {
        "results": frame,
        "summary": summary(frame),
        "paper_rows": paper_rows(of("paper_rows")),
        "besson": besson(of("besson")),
    }
