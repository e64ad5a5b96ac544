"""The two sets of results to compare: in a folder, in a git revision, or as they were shipped."""

import io
import os
import shutil
import subprocess
import tarfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import project_root, user_path

SHIPPED = project_root() / "paper_figures"
KEPT = project_root() / ".committed"
"""Without git, the copy of the shipped results that the first run makes before it replaces them."""

_COMPARED = (".csv", ".png", "verdict.txt")


class Results(NamedTuple):
    name: str
    files: dict[str, bytes]
    """By their paths within the folder."""


def in_folder(folder: Path, only: Iterable[Path] | None = None) -> Results:
    if not folder.is_dir():
        raise InputError(f"there is no folder {folder}. Name one that holds results.")
    files = sorted(folder.rglob("*") if only is None else only)
    named = {file.relative_to(folder).as_posix(): file for file in files if file.is_file()}
    return Results(str(folder), {n: file.read_bytes() for n, file in named.items() if _counts(n)})


def figures_in(folder: Path) -> Path:
    """A checkout, or the folder that `reproduce` wrote, stands for its `paper_figures`."""
    return folder / SHIPPED.name if (folder / SHIPPED.name).is_dir() else folder


def committed(folder: Path) -> Results:
    """What git holds of this folder, if anything, and otherwise the project's own results."""
    if not (files := _in_git(folder, "HEAD") or _in_git(SHIPPED, "HEAD")):
        original = KEPT if KEPT.is_dir() else SHIPPED
        if not original.is_dir() or original.resolve() == folder.resolve():
            raise InputError(
                "neither git nor an earlier run has kept a copy of the committed results. Unpack "
                "the project again, and name that folder after `changes --against`."
            )
        files = in_folder(original).files
    return Results("the committed results", files)


def named(text: str, folder: Path) -> Results:
    """Another folder, or else a revision of this one."""
    if user_path(text).is_dir():
        return in_folder(figures_in(user_path(text)))
    if not (files := _in_git(folder, text) or _in_git(SHIPPED, text)):
        raise InputError(f"'{text}' is neither a folder nor a git revision that holds results.")
    return Results(text, files)


def keep_shipped(ran_before: bool) -> None:
    """After an earlier run, the shipped files may be that run's, and must not pass for ours."""
    installed = project_root().name == "_workflow"  # No run writes there.
    if ran_before or installed or KEPT.exists() or _in_git(SHIPPED, "HEAD"):
        return
    partial = KEPT.with_name(f"{KEPT.name}.{os.getpid()}.partial")
    with suppress(OSError):  # In a read-only checkout, no run can replace them either.
        shutil.copytree(SHIPPED, partial).rename(KEPT)
    shutil.rmtree(partial, ignore_errors=True)


def _in_git(folder: Path, revision: str) -> dict[str, bytes]:
    folder = folder.resolve()
    command = ["git", "--literal-pathspecs", "archive", "--end-of-options", revision, folder.name]
    try:
        packed = subprocess.run(command, cwd=folder.parent, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return {}
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        members = {m.name.partition("/")[2]: archive.extractfile(m) for m in archive if m.isfile()}
        return {name: file.read() for name, file in members.items() if file and _counts(name)}


def _counts(name: str) -> bool:
    return name.endswith(_COMPARED) and "/." not in f"/{name}"
