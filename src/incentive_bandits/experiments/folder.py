"""Checking an output folder before any work is done for it, and then writing to it."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import write_atomically

EXPERIMENT_FILES = (
    "results.npz",
    "resolved.yaml",
    *(f"summary.{suffix}" for suffix in ("csv", "md", "tex", "html")),
    *(f"curves.{suffix}" for suffix in ("csv", "pdf", "png")),
    *(f"totals.{suffix}" for suffix in ("pdf", "png")),
)
FIGURE_FILES = ("figure.pdf", "figure.png")
COMPARISON_FILES = (
    *(f"ranking.{suffix}" for suffix in ("csv", "html", "pdf", "png")),
    *(f"means.{suffix}" for suffix in ("pdf", "png")),
)


def check_folder(
    folder: Path, inputs: Iterable[Path] = (), outputs: Iterable[str] = EXPERIMENT_FILES
) -> None:
    """Refuse a folder that cannot be written, or where a result would replace an input."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(f"cannot write to {folder}: {existing} is not a writable folder.")
    used = {path.resolve() for path in inputs}
    for target in (folder / name for name in outputs):
        if target.is_dir() or target.resolve() in used:
            raise InputError(f"the results would replace {target}. Choose another folder.")


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    try:
        write_atomically({folder / name: content for name, content in files.items()})
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}.") from None
