"""What the rules call: to do their jobs, and to learn what Snakemake cannot see for itself."""

import os
import pickle
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from snakemake_interface_common.exceptions import WorkflowError

from incentive_bandits.dag import receipts, tasks
from incentive_bandits.dag.plan import Plan, checked_plan
from incentive_bandits.dag.simulate import simulate_to, work
from incentive_bandits.dag.workers import Workers
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.machine import usable_cores


@contextmanager
def refusing(prefix: str = "") -> Iterator[None]:
    """Leave with the message alone, where Snakemake would add a stack."""
    try:
        yield
    except InputError as error:
        print(f"error: {prefix}{error}", file=sys.stderr)
        raise SystemExit(2) from None


class Jobs:
    def __init__(self, plan: Plan, main: bool, triggers: Callable[[], Iterable[object]]) -> None:
        """`main` is false in a cluster job, which reads the workflow again but decides nothing.

        `triggers` gives Snakemake's `--rerun-triggers`. If those overlook changed params or lists
        of inputs, any change to the config makes every table and figure stale.
        """
        self.plan, self.main, self._triggers = plan, main, triggers
        self._config = fingerprint.digest(repr(plan.config), *plan.packs)
        self._workers, self._pickled = Workers(usable_cores()), pickle.dumps(plan.config)
        self._stamps: dict[Path, str] = {}
        # Snakemake asks these again and again.
        self.check, self.minutes = cache(self._check), cache(self._minutes)
        compiled = Path(plan.config.results_dir, "compiled").absolute()
        os.environ.setdefault("NUMBA_CACHE_DIR", str(compiled))

    def fingerprint(self, function: str) -> Callable[[Any], str]:
        """An input that is newer than a job's outputs whenever they may be stale."""

        def stamp_for(wildcards: Any) -> str:
            name = function.format(**wildcards)
            job = "-".join([name.replace(":", "."), *wildcards])
            stamp = receipts.stamp_of(job, tasks.module_of(name), self.plan.config.figures_dir)
            config = "" if {"params", "input"} <= set(map(str, self._triggers())) else self._config
            if self.main and stamp not in self._stamps and not receipts.holds(stamp, config):
                receipts.renew(stamp)
            self._stamps[stamp] = name
            return str(stamp)

        return stamp_for

    def call(self, function: str, inputs: Any, outputs: Any, log: Any, **params: Any) -> None:
        """Make a job's outputs by calling `function(*inputs.data, **params)`."""
        self._make(function, [(inputs.get("data", []), outputs, params)], inputs, outputs, log)

    def call_for_each_protocol(
        self, function: str, inputs: Any, outputs: Any, log: Any, **params: dict[str, Any]
    ) -> None:
        """The same, once for each protocol's own input, outputs and value of each parameter."""
        calls = []
        for protocol, file in zip(self.plan.config.protocols, inputs.data, strict=True):
            own = [output for output in outputs if Path(output).parent.name == protocol]
            calls.append(([file], own, {key: value[protocol] for key, value in params.items()}))
        self._make(function, calls, inputs, outputs, log)

    def _make(self, function: str, calls: list[Any], inputs: Any, outputs: Any, log: Any) -> None:
        stamp, code = Path(inputs.code), fingerprint.of_module(tasks.module_of(function))
        if self._stamps[stamp] != function:
            raise WorkflowError(f"The rule calls {function}, but has another's fingerprint.")
        receipts.withdraw(stamp)
        for files, own, params in calls:
            self._do(log[0], "", tasks.make, function, code, list(files), list(own), params)
        tables = [file for file in inputs if not file.endswith(".npz") and file != inputs.code]
        receipts.sign(stamp, [*tables, *outputs], self._config)  # A run's name vouches for it.

    def _check(self, file: str) -> list[str]:
        """A simulation's inputs: none, but for a stamp once its file has been found truncated.

        Users' code that does not compile stops the workflow here, before any job starts.
        """
        if file not in self.plan.packs:
            raise WorkflowError(f"The config has no run {file}. Did it or the source just change?")
        stamp = receipts.FOLDER / "truncated" / Path(file).stem
        if self.main:
            if not Path(file).exists():
                with refusing(f"{self.plan.owners[file]}: "):
                    for run in self.plan.packs[file].values():
                        run.compile_user_code()
            elif not zipfile.is_zipfile(file):  # Other damage fails a checksum when it is read.
                print(f"{file} is truncated, and will be simulated again.", file=sys.stderr)
                receipts.renew(stamp)
        return [str(stamp)] if stamp.exists() else []

    def _minutes(self, file: str) -> int:
        """A simulation's time limit on a cluster: two minutes, and 200 ns for each unit of work."""
        return 2 + round(sum(map(work, self.plan.packs[file].values())) * 200e-9 / 60)

    def simulate(self, file: str, log: str) -> None:
        task = (_simulate, self._pickled) if self.main else (_write, self.plan)
        self._do(log, f"{self.plan.owners[file]}: ", *task, file)

    def _do(self, log: str, blamed: str, task: Callable[..., Any], *arguments: object) -> None:
        try:
            text = self._workers.do(task, *arguments) if self.main else task(*arguments)
        except (InputError, RuntimeError) as error:
            Path(log).write_text(f"error: {blamed}{error}\n", encoding="utf-8")
            raise WorkflowError(f"{blamed}{error}") from None
        Path(log).write_text(text or "", encoding="utf-8")


@cache
def _plan_of(config: bytes) -> Plan:
    """A worker's own plan. It loads and compiles each of the user's files once, for all jobs."""
    return checked_plan(pickle.loads(config), {})


def _simulate(config: bytes, file: str) -> str:
    return _write(_plan_of(config), file)


def _write(plan: Plan, file: str) -> str:
    if file not in plan.packs:
        raise InputError(fingerprint.EDITED)
    return simulate_to(plan.packs[file], Path(file), reuse=Path(file).parent.name == "studies")
