"""One invocation of the workflow, as the rules see it."""

import gc
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from snakemake_interface_common.exceptions import WorkflowError

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.jobs import Jobs
from incentive_bandits.dag.plan import checked_plan
from incentive_bandits.dag.schema import STUDIES
from incentive_bandits.dag.simulate import is_truncated
from incentive_bandits.dag.steps import Step, Steps, issue
from incentive_bandits.paper.study import Given
from incentive_bandits.support.errors import InputError

Inputs = Callable[[Any], list[str]]
"""An input function. It runs only for the jobs that the targets need."""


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
        gc.set_threshold(50_000)  # Collecting as often as usual slows a DAG of thousands of jobs.
        with _refusing():
            self.plan = checked_plan(*load_config(files, overrides))
        self.config = self.plan.config
        self.steps = Steps(self.config.results_dir, self.config.figures_dir, deciding=main)
        self.jobs = Jobs(self.plan, self.steps)
        self.prepare = cache(self._prepare)
        os.environ.setdefault(
            "NUMBA_CACHE_DIR", str(Path(self.config.results_dir, "compiled").absolute())
        )

    def all_runs(self, *prefixes: str) -> list[str]:
        """The runs of the items whose names start with any of `prefixes`."""
        items = [item for item in self.plan.items if item.startswith(prefixes)]
        return list(dict.fromkeys(path for item in items for path in self.plan.paths(item)))

    def call(self, function: str, *files: str, job: str = "", **settings: Any) -> Inputs:
        """The inputs of a job that calls `module:function` with `files` and `settings`.

        The setting `runs` names an item of the plan, whose runs become inputs too. A setting that
        is a function is called with the job's wildcards. `job` tells apart rules that share a
        function.
        """

        def inputs(wildcards: Any) -> list[str]:
            return self._inputs(function, files, job, settings, dict(wildcards.items()))

        return inputs

    def call_for_protocols(self, function: str, item: str, **settings: Any) -> Inputs:
        """The same, once for each protocol, on the tidy CSV of one of the paper's items."""

        def inputs(wildcards: Any) -> list[str]:
            if not (files := self.plan.files(item)):
                raise WorkflowError(f"The config does not select {item}.")
            return [
                name
                for p, file in zip(self.config.protocols, files, strict=True)
                for name in self._inputs(function, [file], item, settings, {"protocol": p}, p)
            ]

        return inputs

    def analysis(self, name: str) -> Inputs:
        """The inputs of the job that writes a study's tables."""

        def inputs(wildcards: Any) -> list[str]:
            if name not in self.plan.studies:
                raise WorkflowError(f"The config does not select {name}, or the data for it.")
            item = f"{STUDIES[name].target}/{name}"
            files = {t: paths for t in STUDIES[name].reads if (paths := self.plan.files(t))}
            runs = self.plan.items.get(item, [])
            given = Given(self.config.of_study(name), self.config.replication(), runs, files)
            read = [path for paths in files.values() for path in paths]
            step = Step(name, f"studies.{name}.analysis:analyse", [], {"given": given}, read)
            return [self.steps.ticket(step), *read, *self.plan.paths(item)]

        return inputs

    def drawing(self, wildcards: Any) -> list[str]:
        """The inputs of the job that draws the studies' figure `wildcards.name`."""
        name = next(name for name in STUDIES if wildcards.name in STUDIES[name].figures)
        drawing, folder = STUDIES[name].figures[wildcards.name], STUDIES[name].target
        tables = drawing.tables or [wildcards.name]
        files = [f"{self.config.figures_dir}/{folder}/{table}.csv" for table in tables]
        return self.call(f"studies.{name}.{drawing.function}", *files)(wildcards)

    def _inputs(
        self,
        function: str,
        files: Sequence[str],
        job: str,
        settings: dict[str, Any],
        values: dict[str, str],
        folder: str = "",
    ) -> list[str]:
        filled = {key: v(**values) if callable(v) else v for key, v in settings.items()}
        runs = []
        if "runs" in settings:
            item = settings["runs"].format(**values)
            if item not in self.plan.items:
                raise WorkflowError(f"The config does not select {item}.")
            filled["runs"], runs = self.plan.items[item], self.plan.paths(item)
        function = function.format(**values)
        job = "-".join([job or function.replace(":", "."), *values.values()])
        return [self.steps.ticket(Step(job, function, files, filled, (), folder)), *files, *runs]

    def _prepare(self, name: str) -> list[str]:
        """A simulation's inputs: none, but for a ticket once its file has been found truncated.

        Users' code that does not compile stops the workflow here, before any job starts.
        """
        if name not in self.plan.runs:
            raise WorkflowError(f"The config has no run {name}. Did it or the source just change?")
        path, ticket = Path(self.plan.path(name)), self.steps.folder / "truncated" / name
        if self.steps.deciding and not path.exists():
            with _refusing(self.plan.owner(name)):
                self.plan.runs[name].compile_user_code()
            self.jobs.pending.append(name)
        elif self.steps.deciding and is_truncated(path):
            print(f"{path} is truncated, and will be simulated again.", file=sys.stderr)
            issue(ticket)
        return [str(ticket)] if ticket.exists() else []

    def minutes(self, name: str) -> int:
        """A run's time limit on a cluster: a minute, and 200 ns for each arm at each step."""
        run = self.plan.runs[name]
        return 1 + round(run.horizon * run.repetitions * run.environment.arm_count() * 200e-9 / 60)

    def closing_words(self) -> str:
        """The verdict, if this run checked it, and where to look."""
        folder = Path(self.config.figures_dir)
        words = []
        if self.steps.is_current("paper.comparison:verdict"):
            words.append((folder / "verdict.txt").read_text(encoding="utf-8"))
        if self.steps.is_current("report.page:build"):
            words.append(f"Open {(folder / 'report.html').absolute()}")
        return "\n".join(["", *words, f"Tables and figures are in {folder.absolute()}"])
