"""What the rules call: to name a job's function, and then to run it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from snakemake.exceptions import WorkflowError

from incentive_bandits.dag import preparing, stamps, tasks
from incentive_bandits.dag.host import RECORDS
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.setup import refusing
from incentive_bandits.dag.simulate import simulate_to, work
from incentive_bandits.dag.workers import Workers
from incentive_bandits.model.run import Run
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.machine import usable_cores


class _Call(NamedTuple):
    function: str
    arguments: dict[str, Any]
    key: str


class Jobs:
    def __init__(self, plan: Plan, decides: bool) -> None:
        """Only the process that `decides` renews stamps while planning, and has workers."""
        self.plan, self._decides = plan, decides
        self._workers = Workers(usable_cores())
        self._calls: dict[str, _Call] = {}
        """By stamp."""
        self._parts: dict[str, Run] = {}
        """A run that needs each compiled part."""
        self._tried: set[str] = set()

    def code(self, function: Any, **arguments: Any) -> Callable[[Any], str]:
        """The input that names a job's `module:function`, and is new when the job is stale.

        The name may hold wildcards. It and each argument may also be a function of the wildcards.
        """

        @refusing()
        def stamp_for(wildcards: Any) -> str:
            name = function(wildcards) if callable(function) else function.format(**wildcards)
            values = {k: v(wildcards) if callable(v) else v for k, v in arguments.items()}
            key = fingerprint.digest(tasks.code_of(name), repr(values), self._outline)
            # Snakemake lists a folder only once, and would miss a stamp that was added later.
            stamp = self._stamps / "-".join([name.replace(":", "."), *wildcards]) / "stamp"
            if self._decides:
                stamps.keep_current(stamp, key)
            self._calls[str(stamp)] = _Call(name, values, key)
            return str(stamp)

        return stamp_for

    def call(self, inputs: Any, outputs: Any, log: Any) -> None:
        """Make a job's outputs: call the function of `inputs.code` on the files `inputs.data`."""
        self._make(inputs.code, inputs.get("data", []), outputs, log, lambda value: value)

    def call_for_each_protocol(self, inputs: Any, outputs: Any, log: Any, threads: int = 1) -> None:
        """The same, once for each protocol's own input, outputs and value of each argument."""

        def make(protocol: str, file: str) -> None:
            own = [output for output in outputs if Path(output).parent.name == protocol]
            self._make(inputs.code, [file], own, log, itemgetter(protocol))

        # Only workers can draw side by side.
        with ThreadPoolExecutor(threads if self._decides else 1) as pool:
            list(pool.map(make, self.plan.config.protocols, inputs.data))

    def parts(self, file: str) -> list[str]:
        """What a simulation needs compiled. A fault in a user's code stops the workflow here."""
        with refusing():
            runs = self.plan.pack(file).values()
        parts = {preparing.part_of(run): run for run in runs if not run.has_user_code()}
        self._parts |= parts
        if self._decides and not Path(file).exists():
            with refusing(f"{self.plan.owners[file]}: "):
                for run in filter(Run.has_user_code, runs):
                    self._try_out(run)
        return [preparing.STEP_LOOP, *parts]

    def is_urgent(self, part: str) -> bool:
        """Whether a run that has a job of its own, as the paper's do, needs this part compiled."""
        singles = (pack for file, pack in self.plan.packs.items() if "/runs/" in file)
        return part not in self._parts or any(
            run.policy.kind == self._parts[part].policy.kind
            for pack in singles
            for run in pack.values()
        )

    def compile(self, part: str, log: Any) -> None:
        if part == preparing.STEP_LOOP:  # Everything waits for this, so it waits for no worker.
            preparing.compile_part(None)
        elif part in self._parts:
            self._do(log, "", preparing.compile_part, self._parts[part])

    def simulate(self, file: str, log: Any) -> None:
        self._do(log, f"{self.plan.owners[file]}: ", simulate_to, self.plan.pack(file), Path(file))

    def minutes(self, file: str) -> int:
        """A simulation's time limit on a cluster: two minutes, and 200 ns for each unit of work."""
        return 2 + round(sum(map(work, self.plan.pack(file).values())) * 200e-9 / 60)

    @cached_property
    def _stamps(self) -> Path:
        """Each folder of figures has stamps of its own."""
        folder = RECORDS / "stamps" / self.plan.label
        if self._decides:
            stamps.refuse_future_dates(self.plan.built_files(), folder)
        return folder

    @cached_property
    def _outline(self) -> str:
        """What decides the jobs' lists of inputs."""
        config = self.plan.config
        items = self.plan.selected(*type(config.paper).model_fields)
        return repr([list(config.protocols), items, stamps.birth_of(Path(self.plan.tidy))])

    def _try_out(self, run: Run) -> None:
        if (code := preparing.users_code(run)) not in self._tried:
            self._tried.add(code)
            self._workers.do(preparing.try_out, run)

    def _make(
        self, stamp: str, files: Any, outputs: Any, log: Any, pick: Callable[[Any], Any]
    ) -> None:
        function, arguments, key = self._calls[stamp]
        values = {name: pick(value) for name, value in arguments.items()}
        code = tasks.code_of(function)
        self._do(log, "", tasks.make, function, code, list(files), list(outputs), values)
        stamps.keep_current(Path(stamp), key)  # A dry run may have rewritten it meanwhile.

    def _do(self, log: Any, blamed: str, task: Callable[..., Any], *arguments: object) -> None:
        try:
            text = self._workers.do(task, *arguments) if self._decides else task(*arguments)
        except (InputError, RuntimeError) as error:
            _append(log, f"error: {blamed}{error}\n")
            raise WorkflowError(f"{blamed}{error}") from None
        _append(log, text or "")


def _append(log: Any, text: str) -> None:
    """Snakemake removes a job's old log before it starts."""
    with Path(log[0]).open("a", encoding="utf-8") as file:
        file.write(text)
