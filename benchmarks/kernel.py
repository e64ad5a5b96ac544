"""The step loop on one core: beside its peers, policy by policy, and at scale.

Usage: python benchmarks/kernel.py PYTHON_WITH_PEERS
"""

import json
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measuring import show

from incentive_bandits import Bandit
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.settings.runs import RunBuilder

HERE = Path(__file__).parent


def curious(bandit: Bandit, rng: np.random.Generator, rate: float = 0.05) -> int:
    """The tutorial's policy."""
    if rng.random() < rate:
        return bandit.counts.argmin()
    return bandit.means.argmax()


POLICIES = {
    "UCB1": "ucb1",
    "DUCB": {"kind": "ducb", "gamma": {"c": 15}},
    "SWUCB": {"kind": "swucb", "tau": {"c": 1}},
    "ε-greedy": "epsilon_greedy",
    "Thompson, Gaussian": {"kind": "thompson", "posterior": "gaussian"},
    "Thompson, Beta": "thompson",
    "The tutorial's policy": {"kind": "custom", "use": curious, "tau": 200},
    "frugal": "frugal",
    "frugal with probing": {"kind": "frugal", "probing": True},
    "klUCB": "klucb",
    "UCB1 with `glr`": {"kind": "ucb1", "restart_on": "glr"},
    "UCB1 with `cusum`": {"kind": "ucb1", "restart_on": "cusum"},
    "UCB1 with `halves`": {"kind": "ucb1", "restart_on": "halves"},
}
WORLDS: dict[str, dict[str, Any]] = {
    "Bernoulli": {},
    "Gaussian": {"noise": {"kind": "gaussian", "sd": 1}},
    "10 arms": {"arms": 10},
}


def seconds(work: Callable[[], object], trials: int = 7) -> float:
    """The fastest trial, after one that compiles."""
    work()
    return min(timeit.repeat(work, number=1, repeat=trials))


def per_step(run: Run) -> float:
    return seconds(partial(simulate_run, run)) / (run.horizon * run.repetitions) * 1e9


def ucb1(arms: int = 2, **changes: Any) -> Run:
    environment = {"kind": "abrupt", "means": [0.99] + [0.01] * (arms - 1), "breakpoints": 1}
    settings = {"seed": 0, "horizon": 5000, "repetitions": 2000, "environment": environment}
    drift = {"kind": "linear", "slope": 0.05}
    return RunBuilder().run(settings | {"drift": drift, "policies": {"p": "ucb1"}} | changes, "p")


def peak_megabytes(run: Run) -> float:
    tracemalloc.start()
    simulate_run(run)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main(python_with_peers: str) -> None:
    ours = per_step(ucb1())
    peers = json.loads(subprocess.check_output([python_with_peers, HERE / "peers.py"]))
    timings = {"incentive-bandits": ours, **peers}
    show([(name, ns, ns / ours) for name, ns in timings.items()], "UCB1", "ns a step", "× ours")

    costs = {
        name: [
            per_step(ucb1(repetitions=256, policies={"p": policy}, **w)) for w in WORLDS.values()
        ]
        for name, policy in POLICIES.items()
    }
    rows = [(name, *ns, max(np.divide(ns, costs["UCB1"]))) for name, ns in costs.items()]
    show(rows, "ns a step", *WORLDS, "× UCB1, at most")

    pairs = {
        "horizon": (ucb1(), ucb1(horizon=50_000)),
        "repetitions": (ucb1(), ucb1(repetitions=20_000)),
        "arms, from 2": (ucb1(), ucb1(arms=20)),
        "arms, from 20": (ucb1(arms=20, repetitions=256), ucb1(arms=200, repetitions=256)),
        "window": tuple(ucb1(policies={"p": {"kind": "swucb", "tau": t}}) for t in (200, 2000)),
    }
    rows = []
    for name, runs in pairs.items():
        small, large = (seconds(partial(simulate_run, run), trials=5) for run in runs)
        rows.append((name, large / small, *map(peak_megabytes, runs)))
    show(rows, "10 × the", "× the time", "MB before", "MB after")


if __name__ == "__main__":
    main(*sys.argv[1:])
