"""The whole workflow at full size, in fresh clones of the last commit and of the last release.

Usage: python benchmarks/workflow.py
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import ROOT, measured, show

RELEASE = "5128c77"
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "8"]
IDLE_TRIALS = 5
EDITS = [
    ("paper/figures/figure5.py", ["figure5"]),
    ("paper/figures/figure5.py", []),
    ("display/style.py", []),
    ("model/policies/ducb.py", []),
]


def snakemake(folder: Path, *arguments: str) -> tuple[float, float]:
    return measured([*SNAKEMAKE, *arguments], folder)


def clone(scratch: str, commit: str) -> Path:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
    return folder


def jobs(folder: Path) -> int:
    command = [*SNAKEMAKE, "--dry-run", "--quiet", "rules"]
    printed = subprocess.check_output(command, cwd=folder, text=True, stderr=subprocess.STDOUT)
    return int(re.findall(r"^total +(\d+)", printed, re.MULTILINE)[0])


def beside(what: str, before: float, now: float) -> tuple[str, str, str, str]:
    return what, f"{before:,.4g}", f"{now:,.4g}", f"{now / before:.2f}"


def main() -> None:
    os.environ.pop("NUMBA_CACHE_DIR", None)
    with tempfile.TemporaryDirectory() as scratch:
        rows = []
        for what, arguments in (
            ("Seconds for `paper`, cold", ["paper"]),
            ("Seconds for the smoke run, cold", ["--configfile", "config/smoke.yaml"]),
        ):
            times = (snakemake(clone(scratch, c), *arguments)[0] for c in (RELEASE, "HEAD"))
            rows.append(beside(what, *times))
        both = old, new = clone(scratch, RELEASE), clone(scratch, "HEAD")
        rows.append(beside("Jobs of the default target", *map(jobs, both)))
        seconds, peaks = zip(*map(snakemake, both), strict=True)
        rows.append(beside("Seconds for the default target, cold", *seconds))
        rows.append(beside("Peak MB in that run", *peaks))
        idle = [(snakemake(old)[0], snakemake(new)[0]) for _ in range(IDLE_TRIALS)]
        medians = map(statistics.median, zip(*idle, strict=True))
        rows.append(beside("Seconds with nothing to do", *medians))
        show(rows, "Measure", RELEASE, "Now", "Ratio")

        plain = ["--workflow-profile", "none"]
        times = [snakemake(clone(scratch, "HEAD"), "table2", *flags)[0] for flags in ([], plain)]
        show([["`table2`, cold", *times]], "Seconds for", "With our workers", "Without them")

        edits = []
        for module, target in EDITS:
            with (new / "src" / "incentive_bandits" / module).open("a") as file:
                file.write("EDITED = True\n")
            edits.append((f"`{module}`", "".join(target) or "default", *snakemake(new, *target)))
        show(edits, "After an edit to", "Target", "Seconds", "Peak MB")


if __name__ == "__main__":
    main()
