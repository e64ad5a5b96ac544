"""The whole workflow at full size, in fresh clones of the last commit and of the first release.

Usage: python benchmarks/workflow.py
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import ROOT, measured, show

RELEASE = "1fbe6b0"
COLD = {
    "`paper`": ["paper"],
    "smoke": ["--configfile", "config/smoke.yaml"],
    "default target": [],
}
EDITS = [
    ("paper/figures/figure5.py", ["figure5"]),
    ("paper/figures/figure5.py", []),
    ("display/style.py", []),
    ("model/policies/ducb.py", []),
]


def snakemake(folder: Path, *arguments: str) -> tuple[float, float]:
    return measured([sys.executable, "-m", "snakemake", "--cores", "8", *arguments], folder)


def clone(folder: Path, commit: str) -> Path:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
    return folder


def main() -> None:
    os.environ.pop("NUMBA_CACHE_DIR", None)
    with tempfile.TemporaryDirectory() as scratch:
        rows = []
        for number, (name, arguments) in enumerate(COLD.items()):
            old, new = (clone(Path(scratch, f"{c}{number}"), c) for c in (RELEASE, "HEAD"))
            (before, _), (now, peak) = (snakemake(folder, *arguments) for folder in (old, new))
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
