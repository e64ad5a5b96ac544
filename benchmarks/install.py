"""`make paper` in a fresh clone with empty caches, beside the last release.

Usage: python benchmarks/install.py. The row for uv needs it on the PATH.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from measuring import RELEASE, clone, measured, show


def trial(scratch: str, commit: str, path: str) -> tuple[float, int]:
    """Seconds to the verdict, and the megabytes installed."""
    folder, cache = clone(scratch, commit), tempfile.mkdtemp(dir=scratch)
    variables = [f"PATH={path}", *(f"{n}={cache}" for n in ("XDG_CACHE_HOME", "UV_CACHE_DIR"))]
    seconds, _ = measured(["env", *variables, "make", "paper"], folder)
    size = subprocess.check_output(["du", "-s", "--block-size=MB", ".venv"], cwd=folder, text=True)
    return seconds, int(size.partition("MB")[0])


def main() -> None:
    for name in ("NUMBA_CACHE_DIR", "PIP_CACHE_DIR", "PYTHONDONTWRITEBYTECODE"):
        os.environ.pop(name, None)
    folders = [folder for folder in os.get_exec_path() if not Path(folder, "uv").exists()]
    ways = {
        RELEASE: (RELEASE, os.pathsep.join(folders)),
        "Without uv": ("HEAD", os.pathsep.join(folders)),
    }
    if shutil.which("uv"):
        ways["With uv"] = "HEAD", os.environ["PATH"]
    with tempfile.TemporaryDirectory() as scratch:
        found = {name: trial(scratch, *way) for name, way in ways.items()}
    rows = [(name, *figures, figures[0] / found[RELEASE][0]) for name, figures in found.items()]
    show(rows, "Set-up", "Seconds", "MB in .venv", "Ratio of seconds")


if __name__ == "__main__":
    main()
