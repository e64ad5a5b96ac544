"""The whole workflow at full size, in fresh clones of the last commit.

Usage: python benchmarks/workflow.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tabulate import tabulate

ROOT = Path(__file__).parents[1]
EDITS = "figures/figure5.py", "figures/breakpoints.py", "figures/style.py", "model/policies/ducb.py"


def snakemake(folder: Path, *arguments: str) -> tuple[float, float]:
    """Wall seconds, and the peak resident megabytes of the largest process."""
    command = [sys.executable, "-m", "snakemake", "--cores", "8", *arguments]
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    start = time.perf_counter()
    with (folder / "benchmark.log").open("w") as log:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit((folder / "benchmark.log").read_text()[-3000:])
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def clone(folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    return folder


def edit(folder: Path, module: str) -> None:
    with (folder / "src" / "incentive_bandits" / module).open("a") as file:
        file.write("EDITED = True\n")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        smoke, paper, full = (clone(Path(scratch, name)) for name in ("smoke", "paper", "full"))
        rows = [
            ("cold smoke", *snakemake(smoke, "--configfile", "config/smoke.yaml")),
            ("cold `paper`", *snakemake(paper, "paper")),
            ("cold default target", *snakemake(full)),
            ("nothing changed", *snakemake(full)),
        ]
        for module in EDITS:
            edit(full, module)
            rows.append((f"after an edit to `{module}`", *snakemake(full)))
    print(tabulate(rows, ["Run", "Seconds", "Peak MB"], "pipe", floatfmt=".0f"))


if __name__ == "__main__":
    main()
