"""The step loop beside another checkout's: its time, its compilation and its numbers.

Usage: python benchmarks/step_loop.py OTHER_CHECKOUT [ROUNDS]

The checkouts take turns, each with an empty cache, and each figure is the least CPU time seen.
The targets: a step at most 1.03 times as long, and with the example rule at most 1.5 times.
"""

import hashlib
import json
import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measuring import ROOT, show

POLICIES = {
    "UCB1": "ucb1",
    "DUCB": {"kind": "ducb", "gamma": {"c": 15}},
    "SWUCB": {"kind": "swucb", "tau": {"c": 1}},
    "ε-greedy": {"kind": "epsilon_greedy", "restart_every": 200},
    "Thompson": {"kind": "thompson", "posterior": "inverse_count", "restart_every": 200},
}
PROBLEM = {
    "seed": 0,
    "horizon": 5000,
    "repetitions": 512,
    "environment": {"kind": "abrupt", "breakpoints": 3},
    "noise": {"kind": "gaussian", "sd": 1},
    "drift": {"kind": "linear", "slope": 0.05},
    "policies": POLICIES,
}


def deal(gap: float, rng: np.random.Generator, share: float) -> tuple[float, bool]:
    return share * gap, rng.random() < share


def cpu_seconds(work: Callable[[], object], trials: int = 1) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=trials))


def measure() -> dict[str, Any]:
    """In the checkout that PYTHONPATH names."""
    from incentive_bandits.model.block import plugs
    from incentive_bandits.model.kernel import kernel
    from incentive_bandits.model.simulation import simulate_run
    from incentive_bandits.settings.runs import RunBuilder, RunSettings

    builder, numbers = RunBuilder(), hashlib.sha256()
    runs = {name: builder.run(PROBLEM, name) for name in POLICIES}
    times = {
        "compile the step loop (s)": cpu_seconds(kernel),
        "compile the five policies (s)": cpu_seconds(lambda: list(map(plugs, runs.values()))),
    }
    for run in runs.values():
        numbers.update(simulate_run(run).totals.tobytes())
    if "payment" in RunSettings.model_fields:
        rule = {"payment": {"kind": "custom", "use": deal, "parameters": {"share": 0.8}}}
        runs |= {f"{name}, with the rule": builder.run(PROBLEM | rule, name) for name in POLICIES}
    for name, run in runs.items():
        seconds = cpu_seconds(partial(simulate_run, run), trials=15)
        times[name] = seconds / (run.horizon * run.repetitions) * 1e9
    return {"times": times, "numbers": numbers.hexdigest()}


def measured_in(checkout: Path) -> Any:
    with tempfile.TemporaryDirectory() as cache:
        changes = {"PYTHONPATH": str(checkout / "src"), "NUMBA_CACHE_DIR": cache}
        environment = os.environ | changes | {"OPENBLAS_NUM_THREADS": "1"}
        return json.loads(subprocess.check_output([sys.executable, __file__], env=environment))


def main(other: str, rounds: str = "3") -> None:
    turns = [(measured_in(ROOT), measured_in(Path(other))) for _ in range(int(rounds))]
    ours, theirs = (
        {name: min(turn["times"][name] for turn in side) for name in side[0]["times"]}
        for side in zip(*turns, strict=True)
    )
    rows = []
    for name, own in ours.items():
        plain = name.removesuffix(", with the rule")
        base = theirs[name] if name == plain else ours[plain]
        rows.append((name, own, base, own / base))
    show(rows, "ns a step", "here", "there, or here without the rule", "ratio")
    same = len({side["numbers"] for turn in turns for side in turn}) == 1
    print("Without the rule, the totals", "are the same, bit for bit." if same else "DIFFER.")


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else print(json.dumps(measure()))
