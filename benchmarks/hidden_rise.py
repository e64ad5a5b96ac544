"""How frugal's cost grows with the horizon when an arm that nobody plays rises past the leader.

The leader's mean is 0.5 throughout, and the others' 0.2. Half-way, one of them rises to 0.8.
Rewards are Bernoulli. Another table gives what frugal pays when Gaussian rewards lie far from 0.

Usage: python benchmarks/hidden_rise.py
"""

from itertools import product
from typing import Any

import numpy as np
from tabulate import tabulate

from incentive_bandits.model.environments import Table
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.study.exponents import fit_exponent

SEED, RESAMPLES = 0, 2000
REPETITIONS = {10**4: 256, 10**5: 64, 10**6: 24}
"""For each horizon."""
CASES = [*product([True], [2, 3, 4, 5], [0, 0.4]), (True, 2, 1), (False, 2, 0)]
"""Whether frugal probes, the number of arms, and the drift's slope."""


def outcome(probing: bool, slope: float, **problem: Any) -> Outcome:
    settings = {
        "seed": SEED,
        "curve_points": 1,
        "drift": {"kind": "linear", "slope": slope},
        "policies": {"p": {"kind": "frugal", "probing": probing}},
    }
    return simulate_run(RunBuilder().run(settings | problem, "p"))


def growth(probing: bool, arms: int, slope: float) -> list[str]:
    rows = np.array([[0.5] + [0.2] * (arms - 1)] * 2)
    rows[1, 1] = 0.8
    costs = []
    for horizon, repetitions in REPETITIONS.items():
        means = Table(kind="table", starts=np.array([1, horizon // 2 + 1]), rows=rows)
        totals = outcome(
            probing, slope, horizon=horizon, repetitions=repetitions, environment=means
        )
        costs.append(totals.total("pseudo_regret") + totals.total("compensation"))
    horizons = np.array(list(REPETITIONS), dtype=float)
    fit = fit_exponent(horizons, costs, RESAMPLES, np.random.default_rng(SEED))
    return [*(f"{cost.mean():,.0f}" for cost in costs), "{:.2f} ({:.2f} to {:.2f})".format(*fit)]


def compensation(probing: bool, shift: float) -> float:
    means = {"kind": "abrupt", "means": [shift + m for m in (0.8, 0.5, 0.2)], "breakpoints": 3}
    problem = {"environment": means, "noise": {"kind": "gaussian", "sd": 0.3}}
    totals = outcome(probing, 0.4, horizon=5000, repetitions=128, **problem)
    return totals.final("compensation")["mean"]


def main() -> None:
    shifts = [0, 3.5, 100, -3.5]
    paid = [[str(on), *(compensation(on, shift) for shift in shifts)] for on in (False, True)]
    header = ["Probing", *(f"Compensation, shifted by {shift}" for shift in shifts)]
    print(tabulate(paid, header, "pipe", floatfmt=".0f"), end="\n\n", flush=True)

    rows = [[*map(str, case), *growth(*case)] for case in CASES]
    header = ["Probing", "Arms", "Drift slope", *(f"Cost at {t:,}" for t in REPETITIONS)]
    print(tabulate(rows, [*header, "Exponent (95% interval)"], "pipe", disable_numparse=True))


if __name__ == "__main__":
    main()
