"""What `relent` is worth when the agents see ratings that lag behind frugal's own means.

The problems are drawn like the benchmark's, from a seed that nothing else uses. The rivals are the
short list of `compare`. Like frugal, its tuned schemes were tuned with agents who see their means.

Usage: python benchmarks/relenting.py
"""

from dataclasses import replace
from itertools import cycle, islice
from typing import Any

import numpy as np
import pandas as pd
from measuring import show
from tuning_problems import costs, run_of

from incentive_bandits.beyond.drawn import FAMILIES, draw_problem
from incentive_bandits.beyond.intervals import over_problems
from incentive_bandits.experiments.ranking.short_list import short_list_for
from incentive_bandits.model.policies.frugal import Frugal
from incentive_bandits.settings.baselines import truth_of

SEED, PROBLEMS = 2002, 90
VIEWS: dict[str, Any] = {f"Last {n}": {"last": n} for n in (20, 100, 500)} | {"All": "all"}
RELENTING = {
    "frugal": Frugal(kind="frugal", relent=True),
    "frugal_probing": Frugal(kind="frugal", probing=True, relent=True),
}
STEADY = {"kind": "abrupt", "means": [0.55, 0.5, 0.45], "breakpoints": 0}
HORIZONS = (10**4, 10**5, 10**6)


def log_costs(problem: dict[str, Any]) -> dict[str, float]:
    """ln(cost + 1) for each scheme, as in the benchmark."""
    run = run_of(problem, "greedy")
    runs = short_list_for(run, truth_of(run))
    runs |= {f"{name}+relent": replace(run, policy=policy) for name, policy in RELENTING.items()}
    return dict(zip(runs, np.log1p(costs(runs.values())), strict=True))


def ratio(first: "pd.Series[float]", second: "pd.Series[float]") -> str:
    """Of two geometric means, with its 95% interval over the problems."""
    logarithms = (first - second).rename_axis("problem")
    return "{:.2f} ({:.2f} to {:.2f})".format(*over_problems(logarithms))


def on_drawn_problems() -> None:
    rng = np.random.default_rng(SEED)
    problems = [draw_problem(rng, family) for family in islice(cycle(FAMILIES), PROBLEMS)]
    rows = []
    for view, seen in VIEWS.items():
        logs = pd.DataFrame(log_costs(problem | {"agents_see": seen}) for problem in problems)
        rival = str(logs.mean()[~logs.columns.str.startswith("frugal")].idxmin())
        for name in RELENTING:
            without, relenting = logs[name], logs[f"{name}+relent"]
            means = (f"{np.exp(each.mean()):.0f}" for each in (without, relenting, logs[rival]))
            ratios = ratio(relenting, without), ratio(relenting, logs[rival])
            rows.append([view, name, *means, rival, *ratios])
    header = "Agents see", "Scheme", "Cost", "With relent", "Best rival's", "Best rival"
    show(rows, *header, "With / without", "With / rival")


def on_steady_arms() -> None:
    problem = {"environment": STEADY, "agents_see": {"last": 100}, "repetitions": 64}
    problem["drift"] = {"kind": "linear", "slope": 0.4}
    rows = []
    for relent in (False, True):
        policy = {"kind": "frugal", "relent": relent}
        runs = (run_of(problem | {"horizon": horizon}, policy) for horizon in HORIZONS)
        rows.append([str(relent), *costs(runs)])
    show(rows, "Relent", *(f"Cost at {horizon:,}" for horizon in HORIZONS))


if __name__ == "__main__":
    on_drawn_problems()
    on_steady_arms()
