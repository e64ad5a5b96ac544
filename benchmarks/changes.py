"""How often `changes` calls an honest seed different, and how many planted bugs it finds.

Usage: python benchmarks/changes.py [small] [paper] [everything] [bugs]
"""

import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, pairwise
from pathlib import Path

from measuring import ROOT, clone, show

from incentive_bandits.changes.comparison import DIFFERENT, compare
from incentive_bandits.changes.sources import Results, in_folder
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.simulate import simulate_to
from incentive_bandits.support import members
from incentive_bandits.support.machine import usable_cores

SMALL_PAIRS, SMALL_REPETITIONS = 600, 20
PAPER_SEEDS, WHOLE_SEEDS = 10, 3
BUGS = {
    "A Beta prior of 2": ("model/policies/thompson.py", "1 + wins, 1 +", "2 + wins, 2 +"),
    "Thompson's spread divides by N + 1": ("model/policies/thompson.py", "+ 1e-6", "+ 1"),
    "DUCB's bonus is 1% larger": ("model/policies/ducb.py", "4.0 *", "4.0804 *"),
    "UCB1's constant is 1% larger": (
        "model/policies/ucb1.py",
        "clock, board.p",
        "clock, 1.01 * board.p",
    ),
    "ε-greedy counts from 2": (
        "model/policies/epsilon_greedy.py",
        "/ clock.step",
        "/ (clock.step + 1)",
    ),
    "The window is one step longer": ("settings/formulas.py", "floor(min(tau", "ceil(min(tau"),
    "A batch is one step shorter": ("settings/formulas.py", "ceil(min(sigma", "floor(min(sigma"),
    "The discount uses T + 1": (
        "settings/formulas.py",
        "points / horizon)",
        "points / (horizon + 1))",
    ),
    "The means jump a step early": (
        "model/environments.py",
        "+ 1) - 1) // horizon",
        "+ 1)) // horizon",
    ),
    "The sinusoid is a step late": ("model/environments.py", "pi * steps /", "pi * (steps - 1) /"),
    "The drift is 5% weaker": ("model/feedback.py", "= slope * min(", "= 0.95 * slope * min("),
    "The Gaussian noise is 2% wider": ("model/feedback.py", "+ sd * rng", "+ 1.02 * sd * rng"),
}


def small(seed: int) -> Results:
    """The paper's curves and totals, without Snakemake, whose start would take most of the time."""
    with tempfile.TemporaryDirectory() as scratch:
        changed = {"seed": seed, "repetitions": SMALL_REPETITIONS, "results_dir": scratch}
        plan = Plan(*load_config([ROOT / "config/config.yaml"], changed), print)
        for file, pack in plan.packs.items():
            simulate_to(pack, Path(file))
        modules = {i: members.load("incentive_bandits.paper", Path(i).name) for i in plan.items}
        files = {f"{i}.csv": module.tidy(plan.runs(i))["csv"] for i, module in modules.items()}
    return Results(str(seed), files | {"verdict.txt": b"%d repetitions)" % SMALL_REPETITIONS})


def chain(seeds: range) -> list[str]:
    return [compare(*pair).answer for pair in pairwise(map(small, seeds))]


def built(folder: Path, *arguments: str) -> Results:
    command = [sys.executable, "-m", "snakemake", *arguments]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return in_folder(folder / "paper_figures")


def every_pair(scratch: str, target: str, seeds: int) -> list[str]:
    folder, results = clone(scratch, "HEAD"), []
    for seed in range(1, seeds + 1):
        shutil.rmtree(folder / "paper_figures")
        results.append(built(folder, target, "--config", f"seed={seed}"))
    committed = in_folder(ROOT / "paper_figures")
    return [compare(*pair).answer for pair in combinations([committed, *results], 2)]


def planted(scratch: str) -> list[tuple[str, str, float]]:
    folder, rows = clone(scratch, "HEAD"), []
    honest = built(folder, "paper")
    for name, (file, old, new) in BUGS.items():
        source = (path := folder / "src/incentive_bandits" / file).read_text()
        assert old in source, name
        path.write_text(source.replace(old, new, 1))
        changes = compare(honest, built(folder, "paper"))
        rows.append((name, changes.answer, changes.moved["z"].abs().max()))
        path.write_text(source)
    return rows


def main(parts: list[str]) -> None:
    def alarms(what: str, answers: list[str]) -> None:
        show([(what, len(answers), Counter(answers)[DIFFERENT])], "Results", "Pairs", "Different")

    with tempfile.TemporaryDirectory() as scratch:
        if "small" in parts:
            with ProcessPoolExecutor(usable_cores()) as pool:
                chains = pool.map(chain, (range(n, n + 51) for n in range(0, SMALL_PAIRS, 50)))
                alarms(f"The paper at {SMALL_REPETITIONS}", [a for own in chains for a in own])
        if "paper" in parts:
            alarms("`paper`", every_pair(scratch, "paper", PAPER_SEEDS))
        if "everything" in parts:
            alarms("The default target", every_pair(scratch, "all", WHOLE_SEEDS))
        if "bugs" in parts:
            show(planted(scratch), "Bug", "Answer", "Largest |z|")


if __name__ == "__main__":
    main(sys.argv[1:] or ["small", "paper", "everything", "bugs"])
