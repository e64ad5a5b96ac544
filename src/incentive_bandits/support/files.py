"""Users' paths, and writing files so that a reader sees the old content or the new."""

import os
from collections.abc import Mapping
from pathlib import Path


def user_path(path: str | os.PathLike[str]) -> Path:
    """A path as a user wrote it, with `~` for the home folder. `~draft.csv` stays a name."""
    return Path(os.path.expanduser(path))  # noqa: PTH111


def project_root() -> Path:
    """The folder with the Snakefile: a checkout, or the copy of it that a wheel carries."""
    package = Path(__file__).resolve().parents[1]
    return packaged if (packaged := package / "_workflow").is_dir() else package.parents[1]


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Write all files beside their targets, and only then rename them into place.

    The temporary names are fixed, so a rerun after a kill takes over any leftovers.
    """
    staged = {path: path.with_name(f".{path.name}.partial") for path in files}
    try:
        for path, partial in staged.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(files[path])
        for path, partial in staged.items():
            partial.replace(path)
    finally:
        for partial in staged.values():
            partial.unlink(missing_ok=True)
