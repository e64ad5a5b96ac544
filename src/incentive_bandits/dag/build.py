"""One invocation of the workflow, as the rules see it."""

import os
import shlex
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from snakemake_interface_common.exceptions import WorkflowError

from incentive_bandits import fingerprint
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import checked_plan
from incentive_bandits.dag.simulate import is_truncated, simulate_to
from incentive_bandits.dag.tickets import Tickets
from incentive_bandits.errors import InputError

STEP = (
    f"{shlex.quote(sys.executable)} -P -m incentive_bandits.dag.step {{input.ticket:q}}"
    " --inputs {input:q} --outputs {output:q} > {log:q} 2>&1"
)
"""The shell command of every rule that has a ticket."""


@contextmanager
def _refusing(prefix: str = "") -> Iterator[None]:
    """Leave with the message alone, where Snakemake would add a stack."""
    try:
        yield
    except InputError as error:
        print(f"error: {prefix}{error}", file=sys.stderr)
        raise SystemExit(2) from None


class Build:
    def __init__(self, files: Sequence[Path], overrides: Mapping[str, Any], main: bool) -> None:
        """`main` is false in a cluster job, which reads the workflow again but decides nothing."""
        with _refusing():
            self.plan = checked_plan(*load_config(files, overrides))
        self.config = self.plan.config
        self.tickets = Tickets(self.config.results_dir, self.config.figures_dir, issuing=main)
        self._lock = FileLock(Path(self.config.results_dir, ".lock"), thread_local=False)

        # Jobs must run the source that was fingerprinted, even if another copy is installed.
        search_path = [str(fingerprint.PACKAGE.parent), os.environ.get("PYTHONPATH")]
        os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, search_path))
        os.environ.setdefault(
            "NUMBA_CACHE_DIR", str(Path(self.config.results_dir, "compiled").absolute())
        )
        if main:
            self._discard_truncated_runs()
            self._compile_pending_user_code()

    def _discard_truncated_runs(self) -> None:
        for path in (Path(self.plan.path(name)) for name in self.plan.runs):
            if is_truncated(path):
                print(f"{path} is truncated, and will be simulated again.", file=sys.stderr)
                path.unlink()

    def _compile_pending_user_code(self) -> None:
        """Code that does not compile stops the workflow before any job starts."""
        for name, owner in self.plan.owners.items():
            if not Path(self.plan.path(name)).exists():
                with _refusing(f"{owner}: "):
                    self.plan.runs[name].compile_user_code()

    def all_runs(self, *prefixes: str) -> list[str]:
        """The runs of the items whose names start with any of `prefixes`."""
        items = [item for item in self.plan.items if item.startswith(prefixes)]
        return list(dict.fromkeys(path for item in items for path in self.plan.paths(item)))

    def call(
        self, function: str, job: str = "", **settings: Any
    ) -> Callable[[Any], dict[str, Any]]:
        """An input function for a job that calls `module:function`, which may use wildcards.

        The setting `runs` names an item of the plan, whose runs become inputs too. A setting
        that is a function is called with the wildcards. `job` tells apart rules that share a
        function.
        """

        def inputs(wildcards: Any) -> dict[str, Any]:
            values, runs = dict(wildcards.items()), []
            filled = {key: v(wildcards) if callable(v) else v for key, v in settings.items()}
            if "runs" in settings:
                item = settings["runs"].format(**values)
                if item not in self.plan.items:
                    raise WorkflowError(f"The config does not select {item}.")
                filled["runs"], runs = self.plan.items[item], self.plan.paths(item)
            name = function.format(**values)
            unique = "-".join([job or name.replace(":", "."), *values.values()])
            return {"ticket": self.tickets.ticket(unique, name, filled), "runs": runs}

        return inputs

    def minutes(self, name: str) -> int:
        """A run's time limit on a cluster: a minute, and 200 ns for each arm at each step."""
        run = self.plan.runs[name]
        return 1 + round(run.horizon * run.repetitions * run.environment.arm_count() * 200e-9 / 60)

    def simulate(self, name: str, output: str, log: str) -> None:
        try:
            simulate_to(self.plan.runs[name], output, log)
        except InputError as error:
            problem = f"{self.plan.owners.get(name, name)}: {error}"
            Path(log).write_text(f"error: {problem}\n", encoding="utf-8")
            raise WorkflowError(problem) from None

    def lock(self) -> None:
        """Keep a second run out. Unlike Snakemake's own lock, this one dies with its process."""
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            folder = self.config.results_dir
            raise WorkflowError(f"Another run is writing to {folder}. Wait for it.") from None

    def closing_words(self) -> str:
        """The verdict, if this run checked it, and where to look."""
        folder = Path(self.config.figures_dir)
        words = []
        if self.tickets.holds("replication.comparison.verdict"):
            words.append((folder / "verdict.txt").read_text(encoding="utf-8"))
        if self.tickets.holds("report.page.build"):
            words.append(f"Open {(folder / 'report.html').absolute()}")
        return "\n".join(["", *words, f"Tables and figures are in {folder.absolute()}"])
