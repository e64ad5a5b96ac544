"""The drawn problems on which frugal and its rivals are tuned, and the score on them.

They come from a seed that the workflow never uses, so the benchmark's own problems take no part.
"""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import cycle, islice
from typing import Any

import numpy as np

from incentive_bandits.beyond.drawn import FAMILIES, draw_problem
from incentive_bandits.model.board import Floats
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.settings.baselines import Truth, prepared, truth_of
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.support.machine import usable_cores

PROBLEM_SEED, RUN_SEED, PROBLEMS, REPETITIONS = 1001, 1, 120, 20


def run_of(problem: dict[str, Any], policy: Any) -> Run:
    common = {"seed": RUN_SEED, "repetitions": REPETITIONS, "curve_points": 1}
    return RunBuilder().run(common | problem | {"policies": {"p": policy}}, "p")


def drawn_runs(policy: dict[str, Any]) -> list[Run]:
    """A policy on every problem, told what the benchmark would tell it."""
    return [
        run_of(problem, prepared(policy, truth, problem["horizon"], yours=False))
        for problem, truth in _drawn()
    ]


def costs(runs: Iterable[Run]) -> Floats:
    """Each run's mean pseudo-regret + compensation."""

    def cost(run: Run) -> float:
        outcome = simulate_run(run)
        return outcome.final("pseudo_regret")["mean"] + outcome.final("compensation")["mean"]

    with ThreadPoolExecutor(usable_cores()) as pool:
        return np.array(list(pool.map(cost, runs)))


def cost_score(runs: Iterable[Run]) -> float:
    """The mean of ln(cost + 10). Lower is better, and 0.01 is about 1% of the cost."""
    return float(np.log(costs(runs) + 10).mean())


@cache
def _drawn() -> list[tuple[dict[str, Any], Truth]]:
    rng = np.random.default_rng(PROBLEM_SEED)
    problems = [draw_problem(rng, family) for family in islice(cycle(FAMILIES), PROBLEMS)]
    return [(problem, truth_of(run_of(problem, "greedy"))) for problem in problems]
