"""Telling Snakemake that a table or figure is stale, where it could not know.

Snakemake does not follow Python's imports. It also trusts an output of which it has no record, as
in a fresh clone, and one that git has swapped. So each such job has one further input, a *stamp*,
whose name holds the fingerprint of the job's code. A job that succeeds leaves a *receipt* beside
its stamp, with a hash of every file that it read and wrote. If the receipt is missing or no longer
holds, the stamp is written anew, and Snakemake reruns the job as it would for any newer input.
"""

import hashlib
import json
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from incentive_bandits.support import fingerprint
from incentive_bandits.support.files import write_atomically

FOLDER = Path(".snakemake", "fingerprints")
"""With Snakemake's records of each job's `params`, so that neither outlives the other."""


def stamp_of(job: str, module: str, figures_dir: str) -> Path:
    key = fingerprint.digest(fingerprint.of_module(module), fingerprint.of_files("dag/tasks.py"))
    return FOLDER / f"{job}-{fingerprint.digest(figures_dir)[:8]}" / key[:16]


def renew(stamp: Path) -> None:
    """The time makes the content new too, because Snakemake forgives a mere touch."""
    write_atomically({stamp: f"{time.time_ns()}\n".encode()})


def holds(stamp: Path, config: str = "") -> bool:
    """With the hash of a `config`, the job must also have run under that one."""
    try:
        receipt = json.loads(stamp.with_name("receipt.json").read_bytes())
        now = _receipt(stamp, receipt["files"], config or receipt["config"])
        return stamp.exists() and bool(receipt == now)
    except (OSError, ValueError, KeyError):
        return False


def withdraw(stamp: Path) -> None:
    stamp.with_name("receipt.json").unlink(missing_ok=True)


def sign(stamp: Path, files: Iterable[str], config: str) -> None:
    receipt = json.dumps(_receipt(stamp, files, config))
    write_atomically({stamp.with_name("receipt.json"): receipt.encode()})


def _receipt(stamp: Path, files: Iterable[str], config: str) -> dict[str, Any]:
    hashes = {file: hashlib.sha256(Path(file).read_bytes()).hexdigest() for file in files}
    return {"stamp": stamp.name, "files": hashes, "config": config}
