"""The whole workflow at full size, in fresh clones of the last commit and of the first release.

Usage: python benchmarks/workflow.py
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import ROOT, measured, show

RELEASE = "1fbe6b0"
COLD = {  # The number of trials, and the arguments.
    "`paper`": (3, ["paper"]),
    "smoke": (3, ["--configfile", "config/smoke.yaml"]),
    "default target": (1, []),
}
EDITS = [
    ("paper/figures/figure5.py", ["figure5"]),
    ("paper/figures/figure5.py", []),
    ("display/style.py", []),
    ("model/policies/ducb.py", []),
]


def snakemake(folder: Path, *arguments: str) -> tuple[float, float]:
    return measured([sys.executable, "-m", "snakemake", "--cores", "8", *arguments], folder)


def clone(scratch: str, commit: str) -> Path:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
    return folder


def main() -> None:
    os.environ.pop("NUMBA_CACHE_DIR", None)
    with tempfile.TemporaryDirectory() as scratch:
        rows = []
        for name, (count, arguments) in COLD.items():
            trials = []
            for _ in range(count):
                old, new = (clone(scratch, commit) for commit in (RELEASE, "HEAD"))
                trials.append((snakemake(old, *arguments)[0], *snakemake(new, *arguments)))
            before, now, peak = map(statistics.median, zip(*trials, strict=True))
            rows.append((name, before, now, f"{now / before:.2f} ×", peak))
        show(rows, "Cold run", f"{RELEASE} (s)", "Now (s)", "Ratio", "Peak MB")

        rows = [("nothing", "default", *snakemake(new))]
        for module, target in EDITS:
            with (new / "src" / "incentive_bandits" / module).open("a") as file:
                file.write("EDITED = True\n")
            rows.append((f"`{module}`", "".join(target) or "default", *snakemake(new, *target)))
        show(rows, "After an edit to", "Target", "Seconds", "Peak MB")


if __name__ == "__main__":
    main()
