"""The problems on which frugal's constants were chosen, and how much each constant matters there.

They are ten of the paper's 28 rows, and problems drawn from a seed that the workflow never uses.
An evolutionary search (CMA-ES) on this score, with fresh problems in each generation, gave values
that were then rounded and frozen. Lower is better.

Usage: python benchmarks/frugal.py
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import cycle, islice

import numpy as np
import pandas as pd
from measuring import ROOT
from tabulate import tabulate

from incentive_bandits.dag.config import load_config
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.model.policies.frugal import Constants, Frugal
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.studies.beyond.drawn import FAMILIES, draw_problem
from incentive_bandits.support.machine import usable_cores

ROWS = {2: (1, 4, 7), 3: (3, 18)}
PROBLEM_SEED, RUN_SEED, PROBLEMS = 1001, 1, 120


def paper_rows() -> list[Labelled]:
    designs = Designs(load_config([ROOT / "config/config.yaml"], {})[0])
    return [
        Labelled(labels, replace(run, repetitions=96, curve_points=1))
        for design in designs.values()
        for labels, run in design.table2() + design.table3()
        if labels["policy"] == "ucb1" and labels["setting"] in ROWS[labels["table"]]
    ]


def drawn_problems() -> list[Run]:
    rng = np.random.default_rng(PROBLEM_SEED)
    common = {"seed": RUN_SEED, "repetitions": 20, "curve_points": 1, "policies": {"p": "ucb1"}}
    families = islice(cycle(FAMILIES), PROBLEMS)
    return [RunBuilder().run(draw_problem(rng, family) | common, "p") for family in families]


def score(constants: Constants, rows: list[Labelled], problems: list[Run]) -> float:
    """Mean log cost on the drawn problems, and on the rows a penalty for any ratio above 0.66."""

    class Trial(Frugal):
        def constants(self) -> list[float]:
            return list(constants)

    def totals(run: Run, regret: str = "pseudo_regret") -> list[float]:
        outcome = simulate_run(replace(run, policy=Trial(kind="frugal"), seed=RUN_SEED))
        return [outcome.final(metric)["mean"] for metric in (regret, "compensation")]

    cells = pd.read_csv(ROOT / "paper_figures/comparison.csv")
    best = cells.groupby(["protocol", "table", "setting", "metric"], sort=False)["mean"].min()
    least = [
        [best[a["protocol"], a["table"], a["setting"], m] for m in ("regret", "compensation")]
        for a, _ in rows
    ]
    with ThreadPoolExecutor(usable_cores()) as pool:
        ratios = (
            np.array(list(pool.map(lambda row: totals(row.run, row.labels["regret"]), rows)))
            / least
        )
        costs = np.sum(list(pool.map(totals, problems)), axis=1)
    penalty = 0.15 * np.log(ratios).mean() + 1.5 * np.maximum(ratios - 0.66, 0).sum()
    return float(np.log(costs + 10).mean() + penalty)


def main() -> None:
    frozen, cases = Constants(), (paper_rows(), drawn_problems())
    print(f"The frozen constants score {score(frozen, *cases):.2f}.")
    table = [
        [
            name,
            value,
            *(score(frozen._replace(**{name: value * f}), *cases) for f in (2 / 3, 3 / 2)),
        ]
        for name, value in frozen._asdict().items()
    ]
    print(tabulate(table, ["Constant", "Value", "At 2/3 of it", "At 3/2"], "pipe", floatfmt=".2f"))


if __name__ == "__main__":
    main()
