"""Deciding by content whether a figure, table or aggregate is up to date.

Each such job has a *ticket* among its inputs: the function to call, its settings and the
fingerprint of its code. On success the job leaves a *receipt*: that ticket, and a hash of every
file that it read and wrote. A job whose receipt no longer holds gets its ticket written anew,
and Snakemake reruns it like any job with a newer input.

Snakemake's `params` would not do. It trusts outputs of which it has no record, as in a fresh
clone, and outputs that git has swapped underneath it.
"""

import hashlib
import json
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from incentive_bandits import fingerprint
from incentive_bandits.files import write_atomically


def code_of(function: str) -> str:
    """The fingerprint behind `module:function`, and of the program that calls it."""
    modules = "dag.step", function.partition(":")[0]
    return fingerprint.digest([fingerprint.of_module(f"incentive_bandits.{m}") for m in modules])


class Tickets:
    def __init__(self, results_dir: str, figures_dir: str, issuing: bool) -> None:
        self.folder, self.figures_dir = Path(results_dir, "jobs"), figures_dir
        self.issuing = issuing
        self.paths: dict[str, Path] = {}

    def ticket(self, job: str, function: str, settings: dict[str, Any]) -> str:
        if job not in self.paths:
            order = {"function": function, "settings": settings, "code": code_of(function)}
            key = fingerprint.digest(order, self.figures_dir)[:16]
            self.paths[job] = self.folder / job / f"{key}.json"
            if self.issuing and not self.holds(job):
                # The time makes the content new too: Snakemake forgives a mere touch.
                content = json.dumps(order | {"issued": time.time_ns()})
                write_atomically({self.paths[job]: content.encode()})
        return str(self.paths[job])

    def holds(self, job: str) -> bool:
        """Whether the job is part of this invocation, and its outputs are as it would make them."""
        try:
            ticket = self.paths[job]
            receipt = json.loads(_receipt_for(ticket).read_bytes())
            return ticket.exists() and bool(receipt == _receipt(ticket, receipt["files"]))
        except (OSError, ValueError, KeyError):
            return False


def write_receipt(ticket: Path, files: Iterable[str]) -> None:
    write_atomically({_receipt_for(ticket): json.dumps(_receipt(ticket, files)).encode()})


def _receipt_for(ticket: Path) -> Path:
    return ticket.with_name("receipt.json")


def _receipt(ticket: Path, files: Iterable[str]) -> dict[str, Any]:
    hashes = {file: hashlib.sha256(Path(file).read_bytes()).hexdigest() for file in files}
    return {"ticket": ticket.name, "files": hashes}
