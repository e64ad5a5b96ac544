"""A researcher's day: several cores, Ctrl-C and a large sweep.

Usage: python benchmarks/api.py
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
import timeit
from functools import partial
from pathlib import Path
from typing import Any

import yaml
from measuring import ROOT, measured, show

import incentive_bandits as ib

BASE = {
    "seed": 1,
    "horizon": 5000,
    "repetitions": 256,
    "environment": {"kind": "abrupt", "breakpoints": 3},
    "policies": {"ucb1": "ucb1"},
}
RUN = [sys.executable, "-m", "incentive_bandits", "run", "e.yaml", "--out", "out"]


def write(folder: Path, **changes: Any) -> None:
    (folder / "e.yaml").write_text(yaml.safe_dump(BASE | changes))


def cores(folder: Path) -> None:
    cases = {
        "100,000 steps": {"horizon": 100_000, "repetitions": 2048},
        "40 seeds of 20,000 steps": {"horizon": 20_000, "seed": list(range(40))},
    }
    rows = []
    for name, changes in cases.items():
        work = partial(ib.simulate, ib.Experiment(**BASE | changes))
        times = [min(timeit.repeat(partial(work, cores=n), number=1, repeat=3)) for n in (1, 2)]
        rows.append([f"`ib.simulate()`, {name}", *times, times[0] / times[1]])
    write(folder, horizon=1_500_000, repetitions=2048)
    times = [measured([*RUN, "--cores", str(count)], folder)[0] for count in (1, 2)]
    rows.append(["`incentive-bandits run`, 1,500,000 steps", *times, times[0] / times[1]])
    show(rows, "Work", "1 core (s)", "2 cores (s)", "Speed-up")


def interrupts(folder: Path) -> None:
    write(folder, horizon=10**8, repetitions=600, policies={"t": "thompson"})
    (folder / "w.yaml").write_text("paper: {}\naudit: {}\nexperiments: [e.yaml]")
    commands = {
        "`simulate`": [sys.executable, "-c", "import incentive_bandits as b; b.simulate('e.yaml')"],
        "`run`": RUN,
        "`snakemake`": [
            sys.executable,
            "-m",
            "snakemake",
            "-s",
            str(ROOT / "Snakefile"),
            "--configfile",
            "w.yaml",
        ],
    }
    rows = []
    for name, command in commands.items():
        process = subprocess.Popen(
            command, cwd=folder, stderr=subprocess.PIPE, start_new_session=True
        )
        time.sleep(30)
        start = time.perf_counter()
        os.killpg(process.pid, signal.SIGINT)
        process.communicate()
        rows.append([name, 1000 * (time.perf_counter() - start)])
    show(rows, "Ctrl-C in", "Ends after (ms)")


def large_sweep(folder: Path) -> None:
    write(folder, horizon=1000, repetitions=2, seed=list(range(10_000)))
    rows = [["A sweep of 10,000 small runs", *measured(RUN, folder)]]
    show(rows, "`run` on", "Seconds", "Peak MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for part in (cores, interrupts, large_sweep):
            part(Path(scratch))
