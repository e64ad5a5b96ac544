"""Tune each family of rivals on frugal's tuning problems, for the least cost there.

The search changes one setting at a time to a neighbouring value, for as long as that lowers the
score. It prints the `tuned_` lines of config/beyond.yaml, each with its score.

frugal's own score also has a term for the rows of the paper's tables. The rivals are spared it,
since it could only pull them away from the cost by which the benchmark compares them.

Usage: python benchmarks/rivals.py [NAME ...]
"""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import yaml
from tuning_problems import cost_score, drawn_runs


class Family(NamedTuple):
    policy: Callable[..., dict[str, Any]]
    values: list[list[Any]]
    """For each argument of `policy`, the values that it may take. The search starts mid-way."""


def detecting(kind: str, *names: str) -> Callable[..., dict[str, Any]]:
    """klUCB with a test for change, whose own settings have these names."""

    def policy(exploration: float, *values: Any) -> dict[str, Any]:
        settings = zip(("scope", "forced", *names), values, strict=True)
        return {
            "kind": "klucb",
            "exploration": exploration,
            "restart_on": {"kind": kind, **dict(settings)},
        }

    return policy


def batches(scale: float) -> dict[str, Any]:
    return {"restart_every": {"formula": "paper", "lambda": scale}}


def forgetting(kind: str, way: str, c: float) -> dict[str, Any]:
    return {"kind": kind} | (batches(c) if way == "restart_every" else {way: {"c": c}})


MEMORY = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64]
BONUS = [0, 0.01, 0.025, 0.05, 0.1, 0.2, 0.4]
EXPLORATION = [0.06, 0.12, 0.18, 0.25, 0.35, 0.5, 1]
WAYS = ["tau", "gamma", "restart_every"]
DETECTING: list[list[Any]] = [EXPLORATION, ["local", "global"], [0, 0.003, 0.01]]
FAMILIES = {
    "ducb": Family(
        lambda xi, c: forgetting("ducb", "gamma", c) | {"xi": xi},
        [[0, 0.001, 0.002, 0.004, 0.008, 0.016, 0.03], MEMORY],
    ),
    "swucb": Family(lambda xi, c: forgetting("swucb", "tau", c) | {"xi": xi}, [BONUS, MEMORY]),
    "restarted_ucb1": Family(
        lambda e, scale: {"kind": "ucb1", "exploration": e} | batches(scale), [BONUS, MEMORY]
    ),
    "epsilon_greedy": Family(
        lambda c, way, memory: forgetting("epsilon_greedy", way, memory) | {"c": c},
        [[0.25, 0.5, 1, 2, 4, 8], WAYS, MEMORY],
    ),
    "thompson": Family(
        lambda posterior, way, c: forgetting("thompson", way, c) | {"posterior": posterior},
        [["gaussian", "inverse_count", "beta"], WAYS, MEMORY],
    ),
    "klucb": Family(
        lambda e, way, c: forgetting("klucb", way, c) | {"exploration": e},
        [[0.015, 0.03, *EXPLORATION[:-1]], WAYS, MEMORY],
    ),
    "glr_klucb": Family(detecting("glr", "delta"), [*DETECTING, [0.003, 0.01, 0.03, 0.1, 0.3, 1]]),
    "cusum_klucb": Family(
        detecting("cusum", "warm_up", "slack", "threshold"),
        [*DETECTING, [12, 25, 50, 100, 200], [0.05, 0.1, 0.15, 0.2, 0.3], [3, 4, 6, 8, 12, 16]],
    ),
    "m_klucb": Family(
        lambda e, scope, forced, w, z: detecting("halves", "window", "threshold")(
            e, scope, forced, w, round(z * w**0.5 / 2, 1)
        ),
        # The threshold is z standard deviations of the difference, at the most Bernoulli noise.
        [*DETECTING, [50, 100, 200, 400, 800], [2, 2.5, 3, 3.5, 4, 5]],
    ),
}


def search(family: Family) -> tuple[dict[str, Any], float, int]:
    """The best policy found, its score, and how many were tried."""

    def policy(places: tuple[int, ...]) -> dict[str, Any]:
        return family.policy(*(v[place] for v, place in zip(family.values, places, strict=True)))

    @cache
    def score(places: tuple[int, ...]) -> float:
        return cost_score(drawn_runs(policy(places)))

    best, before = tuple(len(values) // 2 for values in family.values), None
    while best != before:
        before = best
        for setting, values in enumerate(family.values):
            near = range(max(0, best[setting] - 1), min(len(values), best[setting] + 2))
            best = min(((*best[:setting], p, *best[setting + 1 :]) for p in near), key=score)
    return policy(best), score(best), score.cache_info().currsize


def main(names: list[str]) -> None:
    print(f"# frugal scores {cost_score(drawn_runs({'kind': 'frugal'})):.3f}.", flush=True)
    for name in names or FAMILIES:
        policy, score, tried = search(FAMILIES[name])
        line = yaml.safe_dump(
            {"group": "tuned"} | policy, default_flow_style=True, sort_keys=False, width=200
        )
        print(f"tuned_{name}: {line.strip()} # {score:.3f}, the best of {tried}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
