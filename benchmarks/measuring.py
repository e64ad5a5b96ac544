"""What the benchmarks share."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from tabulate import tabulate

ROOT = Path(__file__).parents[1]
RELEASE = "b114a63"

# Through a small process of its own: a child's peak would otherwise start at this one's.
_PEAK = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=sys.stderr)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


def measured(command: list[str], folder: Path) -> tuple[float, float]:
    """Wall seconds, and the peak resident megabytes of the largest process."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _PEAK, *command], cwd=folder, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(done.stderr[-3000:])
    return time.perf_counter() - start, int(done.stdout) * 1024 / 1e6


def clone(scratch: str, commit: str) -> Path:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
    return folder


def show(rows: Any, *header: str) -> None:
    print(tabulate(rows, header, "pipe", floatfmt=".2f"), end="\n\n", flush=True)
