"""The search over γ_C and τ_C: choose on one set of streams, and report on fresh ones."""

import math
from statistics import NormalDist
from typing import Any

import pandas as pd

from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.tuning.design import Tuning

SEARCH = ["protocol", "policy", "breakpoints"]
GRID = [*SEARCH, "constant", "paper_choice", "streams", "mean", "se", "repetitions", "authors_grid"]


def threshold(tests: int) -> float:
    """The z at which any of so many tests errs as seldom as one does at MAX_Z (Bonferroni)."""
    return -NormalDist().inv_cdf(NormalDist().cdf(-MAX_Z) / tests)


def against_best(search: pd.DataFrame, their_repetitions: int, z: float) -> dict[str, Any]:
    """The paper's constant beside the best of this grid.

    `precision` is the error that a search with the authors' repetitions has on that difference.
    """
    selection = search[search["streams"] == "selection"].sort_values("mean", kind="stable")
    fresh = {row["constant"]: row for row in search.query("streams == 'fresh'").to_dict("records")}
    best = fresh[selection["constant"].iloc[0]]
    paper = next(row for row in fresh.values() if row["paper_choice"])
    excess = paper["mean"] - best["mean"]
    se = 0.0 if paper is best else math.hypot(paper["se"], best["se"])
    precision = se * math.sqrt(best["repetitions"] / their_repetitions)
    return {
        "paper_constant": paper["constant"],
        "best_constant": best["constant"],
        "paper_regret": paper["mean"],
        "best_regret": best["mean"],
        "excess": excess,
        "excess_se": se,
        "distinguishable": excess > z * math.hypot(se, precision),
        "precision": precision,
        "paper_se": paper["se"],
        "best_se": best["se"],
    }


def choices(grid: pd.DataFrame, their_repetitions: int) -> pd.DataFrame:
    """For each search: the whole grid, and under `authors_` the part that the authors tried."""
    rows, tests = [], grid.groupby(["policy", "breakpoints"]).ngroups
    z = threshold(tests)
    for names, search in grid.groupby(SEARCH, sort=False):
        whole = against_best(search, their_repetitions, z)
        theirs = against_best(search[search["authors_grid"]], their_repetitions, z)
        kept = [
            "best_constant",
            "best_regret",
            "excess",
            "excess_se",
            "precision",
            "distinguishable",
        ]
        rows.append(
            dict(zip(SEARCH, names, strict=True))
            | whole
            | {"at_edge": whole["best_constant"] == search["constant"].min(), "threshold": z}
            | {f"authors_{column}": theirs[column] for column in kept}
        )
    return pd.DataFrame(rows)


def analyse(given: Given[Tuning]) -> dict[str, pd.DataFrame]:
    grid, ucb1 = (
        cells([run for run in given.runs if (run["policy"] == "ucb1") == plain]).query(
            "metric == 'regret'"
        )
        for plain in (False, True)
    )
    ucb1 = ucb1.rename(columns={"mean": "ucb1_regret", "se": "ucb1_se", "regret": "measure"})
    row = ["protocol", "breakpoints"]
    chosen = choices(grid, given.settings.authors.repetitions)
    return {
        "tuning": chosen.merge(ucb1[[*row, "ucb1_regret", "ucb1_se", "measure"]], on=row),
        "tuning_grid": grid[GRID],
    }
