"""The step loop on one core: beside its peers and its floor, stage by stage, and at scale.

Usage: python benchmarks/kernel.py PYTHON_WITH_PEERS
"""

import json
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numba
import numpy as np
from tabulate import tabulate

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.model import feedback, ledger, memory, selection
from incentive_bandits.model.board import Board, Clock, Floats, new_board
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import MAX_LANES, simulate_run

HERE = Path(__file__).parent
STAGES = (
    "UCB index and argmax",
    "compensation",
    "true mean of the picked arm",
    "Bernoulli reward (the floor, and a comparison)",
    "feedback",
    "counts and means",
    "running totals",
    "mean and standard error of four curves",
    "SWUCB's window, in place of counts and means",
)


def seconds(work: Callable[[], object], trials: int = 15) -> float:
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


@numba.njit
def draw(rng: np.random.Generator, out: Floats, uniforms: int, normals: int, betas: int) -> None:
    for _ in range(5000):
        for _ in range(uniforms):
            for lane in range(len(out)):
                out[lane] = rng.random()
        for _ in range(normals):
            for lane in range(len(out)):
                out[lane] = rng.standard_normal()
        for _ in range(betas):
            for lane in range(len(out)):
                out[lane] = rng.beta(30.0, 5.0)


def floor(run: Run) -> float:
    """Drawing a step's random numbers, and nothing else. Rare draws for ties are left out."""
    posterior, gaussian = getattr(run.policy, "posterior", None), run.noise.kind == "gaussian"
    uniforms = (not gaussian) + (run.policy.kind == "epsilon_greedy")
    normals = gaussian + 2 * (posterior not in (None, "beta"))
    work = partial(draw, run.generators(0)[0], np.empty(MAX_LANES), uniforms, normals)
    return seconds(partial(work, 2 * (posterior == "beta"))) / (5000 * MAX_LANES) * 1e9


@numba.njit
def repeat_stage(
    stage: int, board: Board, history: memory.History, book: ledger.Ledger, rng: np.random.Generator
) -> None:
    paid, mu, reward = np.zeros(MAX_LANES), np.zeros(MAX_LANES), np.zeros(MAX_LANES)
    true_means = np.array([0.99, 0.01])
    for step in range(1, 5001):
        if stage == 0:
            selection.pick_optimistic(board, Clock(10, 9.0, 5000), 2.0, rng)
        elif stage == 1:
            feedback.pay(board, paid)
        elif stage == 2:
            feedback.look_up(true_means, board.arms, mu)
        elif stage == 3:
            feedback.draw_rewards(mu, False, 0.0, rng, reward)
        elif stage == 4:
            feedback.report(reward, paid, feedback.NONE, board.feedback)
        elif stage == 5:
            memory.remember(board, history, 1.0)
        elif stage == 6:
            ledger.accumulate(book.totals, paid, 1.0, mu, 1.0, reward)
        elif stage == 7:
            ledger.record(book, 0, reward)
        else:
            memory.slide(board, history, step)


def profile() -> list[tuple[str, float]]:
    rng, board = ucb1().generators(0)[0], new_board(2, MAX_LANES, 0, np.zeros(0))
    board.counts[:], board.means[:] = 1 + rng.random((2, 2, MAX_LANES))
    totals, moments, trace = np.zeros((3, MAX_LANES)), np.zeros((2, 1, 4)), np.zeros((0, 0, 0))
    book = ledger.Ledger(totals, np.zeros(1, np.int64), moments[0], moments[1], 0, trace)
    state = board, memory.new_history(2, MAX_LANES, 200), book, rng
    return [
        (name, seconds(partial(repeat_stage, stage, *state)) / (5000 * MAX_LANES) * 1e9)
        for stage, name in enumerate(STAGES)
    ]


def peak_megabytes(run: Run) -> float:
    tracemalloc.start()
    simulate_run(run)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def show(rows: Any, *header: str) -> None:
    print(tabulate(rows, header, "pipe", floatfmt=".1f"), end="\n\n")


def main(python_with_peers: str) -> None:
    ours = per_step(ucb1())
    peers = json.loads(subprocess.check_output([python_with_peers, HERE / "peers.py"]))
    timings = {"incentive-bandits": ours, **peers}
    show([(name, ns, ns / ours) for name, ns in timings.items()], "UCB1", "ns a step", "× ours")

    plan = Plan(load_config([HERE.parent / "config" / "config.yaml"], {})[0])
    rows = []
    for item, runs in plan.items.items():
        for about in runs if item.endswith(("figure2", "figure5")) else []:
            run = replace(plan.runs[Path(about["path"]).stem], repetitions=2 * MAX_LANES)
            cost, least = per_step(run), floor(run)
            rows.append(
                (about["protocol"], about["family"], about["policy"], cost, least, cost / least)
            )
    show(rows, "Protocol", "Family", "Policy", "ns a step", "Floor", "Ratio")
    paper = {r["path"] for item, runs in plan.items.items() if "audit" not in item for r in runs}
    steps = sum((run := plan.runs[Path(p).stem]).horizon * run.repetitions for p in paper)
    print(f"The paper takes {steps:,} steps: {steps * peers['river'] / 1e9:,.0f} s for river.\n")
    show(profile(), "Stage", "ns a step")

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
