"""Installs pinned libraries and this project into .venv, unless they are there already.

Usage: python install.py paper|everything
"""

import hashlib
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PINS = {"paper": "requirements-paper.txt", "everything": "requirements.txt"}
UV = "uv==0.13.15"
VENV = Path(".venv")
PYTHON = str(VENV / "bin" / "python")
PIP = [PYTHON, "-P", "-m", "pip"]
WHICH = "import os, sys; print(os.path.realpath(sys.base_prefix), sys.version)"


def printed(*command: str) -> str:
    try:
        return subprocess.run(command, capture_output=True, text=True).stdout
    except OSError:
        return ""


def create(keep: bool) -> None:
    """With `keep`, this only adds pip to an environment that lacks it, as uv's do."""
    if not importlib.util.find_spec("ensurepip"):
        sys.exit("error: this Python cannot make environments. On Debian, install python3-venv.")
    if not os.access(".", os.W_OK):
        sys.exit("error: this folder is read-only, so it cannot hold .venv. Work in a copy of it.")
    if keep:
        subprocess.run([PYTHON, "-Im", "ensurepip"], check=True, stdout=subprocess.DEVNULL)
        return
    if VENV.exists():
        print(f"Replacing {VENV}, which belongs to another Python.", flush=True)
    subprocess.run([sys.executable, "-P", "-m", "venv", "--clear", str(VENV)], check=True)


def find_uv(scratch: str) -> "list[str]":
    """uv is far quicker than pip, so pip fetches it for this once if the user has none."""
    if re.search(r"\.(index-url|no-index)=", printed(*PIP, "config", "list")):
        return []  # It would not know of the mirror that is set up for pip.
    if shutil.which("uv"):
        return ["uv"]
    printed(*PIP, "install", "--only-binary", ":all:", "--target", scratch, UV)
    fetched = shutil.which("uv", path=Path(scratch, "bin"))
    return [fetched, "--no-cache"] if fetched else []


def install(part: str, uv: "list[str]") -> None:
    # Python compiles what it imports. For one run, that is far less than compiling everything.
    compiled = part == "everything"
    installers = {
        "uv": [*uv, "pip", "install", "--python", PYTHON, *["--compile-bytecode"] * compiled],
        "pip": [*PIP, "install", *["--no-compile"] * (not compiled)],
    }
    steps = ["-r", PINS[part]], ["--no-build-isolation", "-e", "."]
    for name in installers if uv else ["pip"]:
        print(f"Installing {PINS[part]} with {name}.", flush=True)
        command = [*installers[name], "--quiet", "--no-deps"]
        if not any(subprocess.call([*command, *step]) for step in steps):
            return
    sys.exit("error: the installation failed. docs/replication.md lists the known causes.")


def main(part: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("error: Python 3.11 or later is needed. Name one, as in make PYTHON=python3.11")
    same = printed(PYTHON, "-Ic", WHICH) == printed(sys.executable, "-Ic", WHICH)
    if not (same and printed(PYTHON, "-Ic", "import pip; print(1)")):
        create(keep=same)
    files = b"".join(Path(file).read_bytes() for file in ("pyproject.toml", *PINS.values()))
    version = hashlib.sha256(files + bytes(Path.cwd())).hexdigest()
    marks = [VENV / f"installed-{name}" for name in (part, "everything")]
    if not any(mark.is_file() and mark.read_text() == version for mark in marks):
        with tempfile.TemporaryDirectory(dir=VENV) as scratch:
            install(part, find_uv(scratch))
        marks[0].write_text(version)


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: cannot set up {VENV}: {error}")
