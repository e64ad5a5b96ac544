"""The score by which frugal's constants were chosen, and how much each constant matters to it.

The score is taken on ten of the paper's 28 rows and on the problems of tuning_problems.py. Lower is
better. For plain frugal, an evolutionary search (CMA-ES) with fresh problems in each generation
gave values that were then rounded and frozen.

The constants of `probing` were tried one at a time on the same score. These problems are short, so
the score always favours rarer probes. `interval` is therefore the shortest of 5, 10, 20 and 30 that
scores no worse than plain frugal.

Usage: python benchmarks/frugal.py [probing]
"""

import sys
from dataclasses import asdict, astuple, replace

import numpy as np
import pandas as pd
from measuring import ROOT
from tabulate import tabulate
from tuning_problems import RUN_SEED, cost_score, drawn_runs

from incentive_bandits.dag.config import load_config
from incentive_bandits.model.policies.frugal import PLAIN, PROBING, Constants, Frugal
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.design import Designs, Labelled

ROWS = {2: (1, 4, 7), 3: (3, 18)}
FACTORS = (2 / 3, 3 / 2)
OF_PROBING = ("interval", "offset", "stay")


def paper_rows() -> list[Labelled]:
    designs = Designs(load_config([ROOT / "config/config.yaml"], {})[0])
    return [
        Labelled(labels, replace(run, repetitions=96, curve_points=1, seed=RUN_SEED))
        for design in designs.values()
        for labels, run in table2.runs(design) + table3.runs(design)
        if labels["policy"] == "ucb1" and labels["setting"] in ROWS[labels["table"]]
    ]


def score(constants: Constants, rows: list[Labelled]) -> float:
    """The drawn problems' score, and on the rows a penalty for any ratio above 0.66."""

    class Trial(Frugal):
        def constants(self) -> list[float]:
            return list(astuple(constants))

    policy = Trial(kind="frugal")
    values = pd.read_csv(ROOT / "paper_figures/comparison.csv")
    best = values.groupby(["protocol", "table", "setting", "metric"])["mean"].min()
    ratios = []
    for labels, run in rows:
        outcome = simulate_run(replace(run, policy=policy))
        least = best[labels["protocol"], labels["table"], labels["setting"]]
        ratios.append(outcome.final(labels["regret"])["mean"] / least["regret"])
        ratios.append(outcome.final("compensation")["mean"] / least["compensation"])
    penalty = 0.15 * np.log(ratios).mean() + 1.5 * np.maximum(np.array(ratios) - 0.66, 0).sum()
    problems = (replace(run, policy=policy) for run in drawn_runs({"kind": "frugal"}))
    return cost_score(problems) + float(penalty)


def main(probing: bool) -> None:
    frozen, rows = PROBING if probing else PLAIN, paper_rows()
    print(f"The frozen constants score {score(frozen, rows):.2f}.")
    plain = [name for name in asdict(frozen) if name not in ("relent", "probing", *OF_PROBING)]
    table = []
    for name in ["width", *OF_PROBING] if probing else plain:
        value = getattr(frozen, name)
        moved = (replace(frozen, **{name: value * factor}) for factor in FACTORS)
        table.append([name, value, *(score(constants, rows) for constants in moved)])
    print(tabulate(table, ["Constant", "Value", "At 2/3 of it", "At 3/2"], "pipe", floatfmt=".2f"))


if __name__ == "__main__":
    main(probing=sys.argv[1:] == ["probing"])
