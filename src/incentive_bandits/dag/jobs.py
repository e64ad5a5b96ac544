"""What the rules call: to name a job's function, and then to run it."""

import atexit
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, contextmanager, suppress
from operator import itemgetter
from pathlib import Path
from typing import Any

from snakemake.exceptions import WorkflowError

from incentive_bandits.dag import preparing, tasks
from incentive_bandits.dag.host import Host
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.receipts import Job, Receipts, dates, hashes
from incentive_bandits.dag.setup import refusing
from incentive_bandits.dag.simulate import simulate_to, work
from incentive_bandits.dag.workers import Workers
from incentive_bandits.model.run import Run
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError, explained
from incentive_bandits.support.machine import usable_cores

PATIENCE = 10
"""Seconds, after which we say whose code is being tried."""


class Jobs:
    def __init__(self, plan: Plan, host: Host) -> None:
        """Only the process that `host.decides` judges what is stale, and has workers."""
        self.plan, self._host = plan, host
        self.receipts = Receipts(plan.config.results_dir)
        self.needed: dict[str, Job] = {}
        """The jobs behind the targets, by their first outputs."""
        self.stale: set[str] = set()
        """The first outputs of those whose own receipts failed when the run began."""
        self._workers = Workers(usable_cores())
        self._calls: dict[str, tuple[str, dict[str, Any]]] = {}
        """The function and the arguments, by the job's first output."""
        self._parts: dict[str, Run] = {}
        """A run that needs each compiled part."""
        self._tried: set[str] = set()

    def code(self, function: Any, **arguments: Any) -> Callable[[Any], list[str]]:
        """Stands among a rule's inputs. It names the `module:function`, and reruns a stale job.

        The name may hold wildcards. It and each argument may also be a function of the wildcards.
        """

        @refusing()
        def check(wildcards: Any) -> list[str]:
            name = function(wildcards) if callable(function) else function.format(**wildcards)
            values = {k: v(wildcards) if callable(v) else v for k, v in arguments.items()}
            for inputs, outputs in self._host.files_beside(check, wildcards):
                # With the inputs in it, the key also tells their order.
                key = fingerprint.digest(tasks.code_of(name), repr(values), inputs)
                self._calls[outputs[0]] = name, values
                self._need(Job(outputs, inputs, key))
            return []

        return check

    def call(self, inputs: Any, outputs: Any, log: Any) -> None:
        """Make a job's outputs: call the function that `code` named on the files `inputs.data`."""
        with self._receipted(outputs[0], log):
            self._make(outputs[0], inputs.get("data", []), outputs, log, lambda value: value)

    def call_for_each_protocol(self, inputs: Any, outputs: Any, log: Any, threads: int = 1) -> None:
        """The same, once for each protocol's own input, outputs and value of each argument."""

        def make(protocol: str, file: str) -> None:
            own = [output for output in outputs if Path(output).parent.name == protocol]
            self._make(outputs[0], [file], own, log, itemgetter(protocol))

        # Only workers can draw side by side.
        threads = threads if self._host.decides else 1
        with self._receipted(outputs[0], log), ThreadPoolExecutor(threads) as pool:
            list(pool.map(make, self.plan.config.protocols, inputs.data))

    def parts(self, file: str) -> list[dict[str, Any]]:
        """What a simulation needs compiled. A fault in a user's code stops the workflow here."""
        with refusing():
            runs = list(self.plan.pack(file).values())
        parts = {preparing.part_of(run): run for run in runs if not run.has_user_code()}
        self._parts |= parts
        self._need(Job([file]))
        if file in self.stale:
            with refusing(f"{self.plan.owners[file]}: "):
                for run in filter(Run.has_user_code, runs):
                    self._try_out(run, self.plan.owners[file])
        # Two seeds share no output, not even this mark, so that they can run at once.
        return [{"seed": runs[0].seed, "part": part} for part in (preparing.STEP_LOOP, *parts)]

    def is_urgent(self, part: str) -> bool:
        """Whether a run that has a job of its own, as the paper's do, needs this part compiled."""
        singles = (pack for file, pack in self.plan.packs.items() if "/runs/" in file)
        return part not in self._parts or any(
            run.policy.kind == self._parts[part].policy.kind
            for pack in singles
            for run in pack.values()
        )

    def compile(self, part: str, log: Any) -> None:
        with _failing(log):
            if part == preparing.STEP_LOOP:  # Everything waits for this, so it waits for no worker.
                preparing.compile_part(None)
            elif part in self._parts:
                self._do(log, preparing.compile_part, self._parts[part])

    def simulate(self, file: str, log: Any) -> None:
        with self._receipted(file, log, f"{self.plan.owners[file]}: "):
            self._do(log, simulate_to, self.plan.pack(file), Path(file))

    def minutes(self, file: str) -> int:
        """A simulation's time limit on a cluster: two minutes, and 200 ns for each unit of work."""
        return 2 + round(sum(map(work, self.plan.pack(file).values())) * 200e-9 / 60)

    def _need(self, job: Job) -> None:
        self.needed[job.outputs[0]] = job
        if self._host.decides and not self.receipts.is_current(job):
            self.stale.add(job.outputs[0])
            self._host.rerun(job.outputs)
            if self._host.only_touches():
                atexit.register(self._accept, job, dates(job.outputs), Path.cwd())

    def _accept(self, job: Job, before: list[float], folder: Path) -> None:
        """`--touch` runs none of our code. A job that it has touched counts as done."""
        with chdir(folder):
            if dates(job.outputs) != before or not any(before):
                self.receipts.write(job, hashes(job.inputs))

    def _try_out(self, run: Run, owner: str) -> None:
        if (code := preparing.users_code(run)) not in self._tried:
            self._tried.add(code)
            words = f"Still trying {owner}. If it has an endless loop, press Ctrl-C."
            notice = threading.Timer(PATIENCE, print, [words], {"file": sys.stderr, "flush": True})
            notice.start()
            try:
                self._workers.do(preparing.try_out, run)
            finally:
                notice.cancel()

    @contextmanager
    def _receipted(self, first: str, log: Any, blamed: str = "") -> Iterator[None]:
        job = self.needed[str(first)]
        with _failing(log, blamed):
            read = hashes(job.inputs)
            yield
            self.receipts.write(job, read)

    def _make(
        self, first: str, files: Any, outputs: Any, log: Any, pick: Callable[[Any], Any]
    ) -> None:
        function, arguments = self._calls[str(first)]
        values = {name: pick(value) for name, value in arguments.items()}
        code = tasks.code_of(function)
        self._do(log, tasks.make, function, code, list(files), list(outputs), values)

    def _do(self, log: Any, task: Callable[..., Any], *arguments: object) -> None:
        text = self._workers.do(task, *arguments) if self._host.decides else task(*arguments)
        _append(log, text or "")


@contextmanager
def _failing(log: Any, blamed: str = "") -> Iterator[None]:
    try:
        with explained():
            yield
    except (InputError, RuntimeError) as error:
        with suppress(OSError):  # The disk may be full.
            _append(log, f"error: {blamed}{error}\n")
        raise WorkflowError(f"{blamed}{error}") from None


def _append(log: Any, text: str) -> None:
    """Snakemake removes a job's old log before it starts."""
    with Path(log[0]).open("a", encoding="utf-8") as file:
        file.write(text)
