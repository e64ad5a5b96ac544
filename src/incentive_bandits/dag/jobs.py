"""Doing the jobs that Snakemake starts."""

import sys
import traceback
from collections.abc import Sequence
from pathlib import Path

from filelock import FileLock, Timeout
from snakemake_interface_common.exceptions import WorkflowError

from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.simulate import simulate_to
from incentive_bandits.dag.steps import Steps
from incentive_bandits.dag.workers import Workers
from incentive_bandits.model.block import plugs
from incentive_bandits.model.kernel import kernel
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.machine import usable_cores


class Jobs:
    def __init__(self, plan: Plan, steps: Steps) -> None:
        self.plan, self.steps = plan, steps
        self.pending: list[str] = []
        """The runs that this invocation has found missing."""
        self._workers = Workers(self)
        self._lock = FileLock(Path(plan.config.results_dir, ".lock"), thread_local=False)

    def start(self, local_cores: int) -> None:
        """Start the workers, and keep a second run out. This lock dies with its process."""
        if local_cores:
            self._workers.start(min(local_cores, usable_cores()))
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            folder = self.plan.config.results_dir
            raise WorkflowError(f"Another run is writing to {folder}. Wait for it.") from None
        if local_cores and self.pending:  # Side by side, where the first jobs would queue.
            self._workers.begin("_compile_kernel")
            policies = {name: self.plan.runs[name].policy for name in self.pending}
            for name in {(p.kind, type(p.restart_on)): n for n, p in policies.items()}.values():
                self._workers.begin("_compile_policy", name)

    def simulate(self, name: str, output: str, log: str) -> None:
        self._do(log, self.plan.owner(name), "_simulate", name, str(output), str(log))

    def perform(self, inputs: Sequence[str], outputs: Sequence[str], log: str) -> None:
        self._do(log, "", "_perform", list(map(str, inputs)), list(map(str, outputs)))

    def _do(self, log: str, blamed: str, method: str, *arguments: object) -> None:
        Path(log).touch()
        try:
            self._workers.do(method, *arguments)
        except InputError as error:
            Path(log).write_text(f"error: {blamed}{error}\n", encoding="utf-8")
            raise WorkflowError(f"{blamed}{error}") from None
        except Exception as error:
            Path(log).write_text(traceback.format_exc(), encoding="utf-8")
            raise WorkflowError(f"{type(error).__name__}: {error}") from None

    def _simulate(self, name: str, output: str, log: str) -> None:
        simulate_to(self.plan.runs[name], output, log)
        sys.stdout.flush()  # What a user's policy has printed.

    def _perform(self, inputs: list[str], outputs: list[str]) -> None:
        self.steps.perform(inputs, outputs)

    def _compile_kernel(self) -> None:
        kernel()

    def _compile_policy(self, name: str) -> None:
        plugs(self.plan.runs[name])
