"""The search over γ_C and τ_C: choose on one set of streams, and report on fresh ones."""

import math

import pandas as pd

from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.tuning.design import Tuning

SEARCH = ["protocol", "policy", "breakpoints"]


def choices(grid: pd.DataFrame) -> pd.DataFrame:
    """For each search, the regret of the paper's constant and of the best, on fresh streams."""
    rows = []
    for names, search in grid.groupby(SEARCH, sort=False):
        selection = search[search["streams"] == "selection"].sort_values("mean", kind="stable")
        fresh = {
            row["constant"]: row for row in search.query("streams == 'fresh'").to_dict("records")
        }
        best = fresh[selection["constant"].iloc[0]]
        paper = next(row for row in fresh.values() if row["paper_choice"])
        excess = paper["mean"] - best["mean"]
        se = 0.0 if paper is best else math.hypot(paper["se"], best["se"])
        rows.append(
            dict(zip(SEARCH, names, strict=True))
            | {"paper_constant": paper["constant"], "best_constant": best["constant"]}
            | {"paper_regret": paper["mean"], "best_regret": best["mean"]}
            | {"excess": excess, "excess_se": se, "distinguishable": excess > MAX_Z * se}
        )
    return pd.DataFrame(rows)


def analyse(given: Given[Tuning]) -> dict[str, pd.DataFrame]:
    grid = cells(given.runs).query("metric == 'regret'")
    grid = grid[[*SEARCH, "constant", "paper_choice", "streams", "mean", "se", "repetitions"]]
    return {"tuning": choices(grid), "tuning_grid": grid}
