"""Knowing when a job is stale.

Snakemake does not follow Python's imports, and it judges files by their dates. So a job that
succeeds leaves a *receipt*: a hash of its code and arguments, and one of each file that it read or
wrote. The job is stale unless all of those are still the same. Only jobs write receipts.
"""

import hashlib
import json
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from incentive_bandits.support.files import write_atomically

Hashes = dict[str, str | None]


class Job(NamedTuple):
    outputs: Sequence[str]
    inputs: Sequence[str] = ()
    key: str = ""
    """A hash of its code and arguments. A simulation has that in the name of its file."""


class Receipts:
    def __init__(self, results_dir: str | Path) -> None:
        self.folder = Path(results_dir, "receipts")

    def write(self, job: Job, read: Hashes) -> None:
        """`read` has the hashes of the inputs, from before the job began."""
        write_atomically({self._file(job.outputs[0]): json.dumps(_receipt(job, read)).encode()})

    def is_current(self, job: Job) -> bool:
        # Snakemake would refuse to make anything from a file that is dated in the future.
        return max(dates(job.outputs)) <= time.time() and (
            _load(self._file(job.outputs[0])) == _receipt(job, hashes(job.inputs))
        )

    def files_unchanged(self, output: str) -> bool | None:
        """For the job with this first output, whatever its code. None if it has never run."""
        if (receipt := _load(self._file(output))) is None:
            return None
        files = receipt["read"] | receipt["wrote"]
        return bool(hashes(files) == files)

    def altered_in(self, folder: Path, ran_in: Path) -> list[str]:
        """The outputs there that something else has written since their job did."""
        written: Hashes = {}
        for file in sorted(self.folder.glob("*.json"), key=lambda file: file.stat().st_mtime):
            wrote = (_load(file) or {}).get("wrote", {})
            written |= {str(ran_in / name): value for name, value in wrote.items()}
        within = [name for name in written if Path(name).resolve().is_relative_to(folder.resolve())]
        return [name for name, now in hashes(within).items() if now not in (None, written[name])]

    def _file(self, output: str) -> Path:
        return self.folder / f"{hashlib.sha256(output.encode()).hexdigest()[:24]}.json"


def hashes(files: Iterable[str]) -> Hashes:
    """A missing file has None."""
    found: Hashes = dict.fromkeys(files)
    for file in found:
        with suppress(OSError):
            status = Path(file).stat()
            found[file] = _hash(file, status.st_ino, status.st_size, status.st_ctime_ns)
    return found


def dates(files: Iterable[str]) -> list[float]:
    return [file.stat().st_mtime if file.exists() else 0 for file in map(Path, files)]


@cache
def _hash(file: str, *version: int) -> str:
    """Many jobs read the same run, and one process reads each version of it only once."""
    with Path(file).open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def _receipt(job: Job, read: Hashes) -> dict[str, Any]:
    return {"key": job.key, "read": read, "wrote": hashes(job.outputs)}


def _load(file: Path) -> Any:
    try:
        return json.loads(file.read_bytes())
    except (OSError, ValueError):
        return None
