"""Every job but a simulation: a call of one function, and whether its result is current.

Such a job has a *ticket* among its inputs. The ticket's name hashes the function's fingerprint,
its settings and the list of files that it reads. On success the job leaves a *receipt*: that name,
and a hash of every file that it read and wrote. A job whose receipt does not hold gets its ticket
written anew, and Snakemake reruns it like any job with a newer input.

Snakemake's `params` would not do. It trusts outputs of which it has no record, as in a fresh
clone, and outputs that git has swapped underneath it.
"""

import gc
import hashlib
import importlib
import json
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import write_atomically

_one_at_a_time = threading.Lock()  # matplotlib's settings are global.


@dataclass(frozen=True)
class Step:
    """`module:function`, called with `files` in order and then `settings` by name.

    It returns each output, as bytes or a DataFrame, under the output's name, stem or suffix.
    """

    job: str
    function: str
    files: Sequence[str]
    settings: dict[str, Any]
    also_reads: Sequence[str] = ()
    """Files that the settings name."""
    folder: str = ""
    """In a job with several steps, the name of the folder of this one's outputs."""

    @property
    def module(self) -> str:
        return f"incentive_bandits.{self.function.partition(':')[0]}"

    def key(self) -> str:
        code = fingerprint.of_module(self.module), fingerprint.of_files("dag/steps.py")
        # As text, so that the order of a mapping counts.
        return fingerprint.digest(json.dumps(to_jsonable_python(self)), code)

    def make(self, outputs: Sequence[Path]) -> dict[Path, bytes]:
        with _one_at_a_time:
            function = getattr(importlib.import_module(self.module), self.function.split(":")[1])
            made = function(*map(Path, self.files), **self.settings)
            gc.collect()  # A figure is full of cycles, and the workflow collects seldom.
        if fingerprint.edited_since_loading(self.module):
            raise InputError("the source changed while the workflow was running. Run it again.")
        files = {}
        for path in outputs:
            content = next(made[k] for k in (path.name, path.stem, path.suffix[1:]) if k in made)
            files[path] = content if isinstance(content, bytes) else csv_bytes(content)
        return files


class Steps:
    def __init__(self, results_dir: str, figures_dir: str, deciding: bool) -> None:
        self.folder, self.figures_dir = Path(results_dir, "jobs"), figures_dir
        self.deciding = deciding
        self._steps: dict[Path, Step] = {}

    def ticket(self, step: Step) -> str:
        key = fingerprint.digest(step.key(), self.figures_dir)[:16]
        ticket = self.folder / step.job / f"{key}.ticket"
        if ticket not in self._steps:
            self._steps[ticket] = step
            if self.deciding and not _holds(ticket):
                issue(ticket)
        return str(ticket)

    def perform(self, inputs: Iterable[str], outputs: Iterable[str]) -> None:
        """Take each step whose ticket is among a job's inputs."""
        for ticket in filter(self._steps.__contains__, map(Path, inputs)):
            step = self._steps[ticket]
            own = [path for path in map(Path, outputs) if step.folder in ("", path.parent.name)]
            write_atomically(step.make(own))
            receipt = _receipt(ticket, [*step.files, *step.also_reads, *map(str, own)])
            write_atomically({ticket.with_name("receipt.json"): json.dumps(receipt).encode()})

    def is_current(self, function: str) -> bool:
        """Whether this invocation asked for the step, and its outputs are as it would make them."""
        return any(_holds(t) for t, step in self._steps.items() if step.function == function)


def issue(ticket: Path) -> None:
    """The time makes the content new too: Snakemake forgives a mere touch."""
    write_atomically({ticket: f"{time.time_ns()}\n".encode()})


def _holds(ticket: Path) -> bool:
    try:
        receipt = json.loads(ticket.with_name("receipt.json").read_bytes())
        return ticket.exists() and bool(receipt == _receipt(ticket, receipt["files"]))
    except (OSError, ValueError, KeyError):
        return False


def _receipt(ticket: Path, files: Iterable[str]) -> dict[str, Any]:
    hashes = {file: hashlib.sha256(Path(file).read_bytes()).hexdigest() for file in files}
    return {"ticket": ticket.name, "files": hashes}
