"""Checking the surroundings of a run, before any library is imported."""

import importlib.util
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from incentive_bandits.support.errors import ELSEWHERE, InputError, explained

LIBRARIES = ("numba", "pandas", "pydantic", "seaborn", "filelock", "markdown_it", "tqdm")
_ONCE = {"--config": r"-C.*|--config(=.*)?", "--configfile": r"--configfiles?(=.*)?"}


@contextmanager
def refusing(prefix: str = "") -> Iterator[None]:
    """Leave with the message alone, where Snakemake would add a stack."""
    try:
        with explained():
            yield
    except InputError as error:
        print(f"error: {prefix}{error}", file=sys.stderr)
        raise SystemExit(2) from None


def put_libraries_first(*folders: Path) -> None:
    """Keep a file such as `random.py` from standing in for a library, here or in a worker.

    Python puts the working directory first on its path, and Snakemake each Snakefile's folder.
    """
    own = {folder.resolve() for folder in (Path(), *folders)}
    sys.path.sort(key=lambda entry: Path(entry).resolve() in own)
    os.environ["PYTHONSAFEPATH"] = "1"


def check_libraries() -> None:
    if missing := [name for name in LIBRARIES if not importlib.util.find_spec(name)]:
        remedy = "Run `make setup && source .venv/bin/activate`."
        raise InputError(f"this Python lacks {', '.join(missing)}. {remedy}")


def check_flags(arguments: Sequence[str]) -> None:
    for flag, spellings in _ONCE.items():
        if sum(bool(re.fullmatch(spellings, argument)) for argument in arguments) > 1:
            raise InputError(
                f"Snakemake would drop all but the last {flag}. Give it once, with all its values."
            )


def check_folders(*folders: str | Path) -> None:
    """Refuse now a folder that no job could write to."""
    for folder in map(Path, folders):
        nearest = next(p for p in (folder, *folder.absolute().parents) if os.path.lexists(p))
        for link in (nearest, *folder.glob("*")):
            if link.is_symlink() and not link.exists():
                raise InputError(
                    f"{link} is a link to {link.readlink()}, which is gone. Make that folder "
                    "again, or remove the link."
                )
        if not nearest.is_dir() or not os.access(nearest, os.W_OK):
            raise InputError(f"{nearest} is not a folder that you can write to. {ELSEWHERE}")
