"""The whole workflow at full size, in fresh clones of the last commit and of the last release.

Usage: python benchmarks/workflow.py
"""

import os
import re
import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measuring import RELEASE, clone, measured, show

SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "8"]
TRIALS = 5


def snakemake(folder: Path, *arguments: str) -> tuple[float, float]:
    return measured([*SNAKEMAKE, *arguments], folder)


def simulating(folder: Path) -> float:
    """The seconds that the jobs' logs give for their runs, added over all cores."""
    logs = "".join(file.read_text() for file in folder.glob("results/logs/simulate*/*.log"))
    return sum(map(float, re.findall(r"simulated in ([\d.]+) s", logs)))


def redrawn(folder: Path) -> float:
    with next(folder.glob("src/**/figure5.py")).open("a") as file:
        file.write("EDITED = True\n")
    return snakemake(folder, "figure5")[0]


def medians(rivals: list[Any], seconds: Callable[[Any], float]) -> list[float]:
    """They take turns, so that a slow spell of the machine falls on all of them."""
    trials = [[seconds(rival) for rival in rivals] for _ in range(TRIALS)]
    return [statistics.median(own) for own in zip(*trials, strict=True)]


def main() -> None:
    for name in ("NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE"):
        os.environ.pop(name, None)
    rows = {}
    with tempfile.TemporaryDirectory() as scratch:
        rows["Seconds for `paper`, cold"] = medians(
            [RELEASE, "HEAD"], lambda commit: snakemake(clone(scratch, commit), "paper")[0]
        )
        for what, target in (("`paper`", ["paper"]), ("the default target", [])):
            both = [clone(scratch, commit) for commit in (RELEASE, "HEAD")]
            seconds, peaks = zip(*(snakemake(folder, *target) for folder in both), strict=True)
            rows.setdefault(f"Seconds for {what}, cold", list(seconds))
            rows[f"Seconds of simulating in {what}"] = list(map(simulating, both))
            rows[f"Peak MB in {what}"] = peaks
        empty = Path(tempfile.mkdtemp(dir=scratch))
        (empty / "Snakefile").write_text("rule all:\n    input: 'Snakefile'\n")
        *idle, least = medians([*both, empty], lambda folder: snakemake(folder)[0])
        rows["Seconds with nothing to do"] = idle
        rows["Seconds for an empty Snakefile"] = least, least
        rows["Seconds for Figure 5 after an edit to it"] = medians(both, redrawn)
    table = [(what, before, now, now / before) for what, (before, now) in rows.items()]
    show(table, "Measure", RELEASE, "Now", "Ratio")


if __name__ == "__main__":
    main()
