"""Telling Snakemake that a table or a figure is stale.

Snakemake does not follow Python's imports. It also trusts an output of which it has no record, as
in a fresh clone. So each such job has one further input, a *stamp*. That is a small file with a
hash of the job's code and arguments, which is rewritten whenever the hash changes. Snakemake then
reruns the job, as it would for any newer input.
"""

import shutil
import time
from collections.abc import Iterable
from pathlib import Path

from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import write_atomically


def keep_current(stamp: Path, key: str) -> None:
    if not stamp.is_file() or stamp.read_bytes().split()[:1] != [key.encode()]:
        # The time keeps the content new, because Snakemake forgives an input that it has seen.
        write_atomically({stamp: f"{key}\n{time.time_ns()}\n".encode()})


def birth_of(folder: Path) -> str:
    """When the folder was started. With this in its key, no stamp outlives deleted results."""
    if not (note := folder / "started").is_file():
        write_atomically({note: f"{time.time_ns()}\n".encode()})
    return note.read_text(encoding="utf-8")


def refuse_future_dates(outputs: Iterable[Path], folder: Path) -> None:
    """No stamp in `folder` could be newer than such a file. We ask that folder's disk the time."""
    folder.mkdir(parents=True, exist_ok=True)
    clock = folder / "clock"
    for file in outputs:
        clock.touch()
        if (lead := file.stat().st_mtime - clock.stat().st_mtime) > 0:
            shutil.rmtree(folder)  # So everything is rebuilt, however the dates are mended.
            raise InputError(
                f"{file} is dated {lead:,.0f} seconds ahead of the clock, so Snakemake could not "
                "tell that it is stale. Archives and network disks give such dates. Correct the "
                "clock, or date the files now with: find . -type f -exec touch {} +"
            )
