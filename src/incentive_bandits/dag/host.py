"""All that we use of Snakemake beyond its manual. pyproject.toml caps its version for that reason.

This imports nothing slow. Workers load it too, and Ctrl-C must be caught before libraries load.
"""

import fcntl
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from incentive_bandits.support.machine import usable_cores

RECORDS = Path(".snakemake")


class Host:
    """The run of Snakemake that is reading our Snakefile."""

    def __init__(self, workflow: Any, snakefile: Path) -> None:
        self._workflow = workflow
        self.imported = Path(workflow.main_snakefile).resolve() != snakefile.resolve()
        """Whether another workflow has taken ours as a `module`."""
        self.decides: bool = workflow.is_main_process
        """False in a cluster job, which reads the workflow again but only does its own work."""

    @property
    def is_dry(self) -> bool:
        return bool(self._workflow.output_settings.dryrun)

    @property
    def is_brief(self) -> bool:
        """Whether the user leaves it to us what the terminal shows."""
        given = self._workflow.output_settings
        return not (given.verbose or given.printshellcmds or given.debug_dag)

    @property
    def shows_progress(self) -> bool:
        quiet = {str(part) for part in self._workflow.output_settings.quiet or []}
        return self.is_brief and not quiet & {"all", "progress"}

    def has_groups(self) -> bool:
        """Of jobs on a cluster. This is known only after the workflow has been read."""
        given = self._workflow.group_settings
        return bool(given and given.overwrite_groups)

    def only_touches(self) -> bool:
        """Under `--touch`. This is known only after the workflow has been read."""
        return bool(self._workflow.touch)

    def rerun(self, outputs: Iterable[str]) -> None:
        """From an input function, do what `--forcerun` does, but without adding a target."""
        self._workflow.dag.forcefiles.update(outputs)

    def files_beside(self, function: Any, wildcards: Any) -> Iterator[tuple[list[str], list[str]]]:
        """For an input function, its job's outputs and other inputs, less any that are ancient."""
        from snakemake.io import is_flagged

        values = dict(wildcards.items())

        def files(items: Iterable[Any]) -> list[str]:
            found = (i(wildcards) if callable(i) else i.apply_wildcards(values) for i in items)
            return [str(f) for some in found for f in ([some] if isinstance(some, str) else some)]

        for rule in self._workflow.rules:
            if any(item is function for item in rule.input) and rule.wildcard_names == set(values):
                others = (i for i in rule.input if i is not function)
                yield files(i for i in others if not is_flagged(i, "ancient")), files(rule.output)

    @cached_property
    def targets(self) -> list[str]:
        """What the command names. Snakemake tells the workflow only after it has read the rules."""
        from snakemake.cli import get_argument_parser

        program = Path(sys.argv[0])
        if self.imported or "snakemake" not in (program.name, program.parent.name):
            return []
        given = get_argument_parser().parse_known_args()[0]
        targets = [*given.targets, *(job.rulename for job in given.target_jobs or [])]
        others = given.forcerun, given.until, given.omit_from, given.prioritize
        return targets and [*targets, *(name for names in others for name in names or [])]

    def needs_more_rules(self) -> bool:
        """Whether the command may ask for something that the rules so far do not make."""
        names, rules = self.targets, self._workflow.rules
        return not names or not all(
            any(rule.name == name or rule.is_producer(os.path.normpath(name)) for rule in rules)
            for name in names
        )

    def runs_jobs_here(self) -> bool:
        """False on a cluster. This is known only after the workflow has been read."""
        return bool(self._workflow.local_exec)

    def default_to_all_cores(self) -> None:
        """Our profile cannot say this, because it would outrank the cores in a user's own."""
        given = self._workflow.resource_settings
        if given.cores is None and given.nodes is None:
            given.cores = usable_cores()
            self._workflow.register_resource("_cores", given.cores)

    def lift_default_rate_limit(self) -> None:
        """It is meant for clusters. Its timers take CPU time, and delay the exit by a second."""
        limit = self._workflow.scheduler.job_rate_limiter
        if self.runs_jobs_here() and limit and (limit.max_jobs, limit.timespan) == (100, 1):
            self._workflow.scheduler.job_rate_limiter = None

    def command_line(self) -> tuple[list[Path], dict[str, Any]]:
        """`--configfile` and `--config`, which Snakemake's `config` has already merged."""
        given = self._workflow.config_settings
        return list(given.configfiles), dict(given.config or {})


def unlock_if_abandoned() -> None:
    """Do what `snakemake --unlock` does, if no other run in this folder is alive.

    Every run holds a share of one file's lock, which the system releases however the run ends.
    """
    RECORDS.mkdir(exist_ok=True)
    alive = os.open(RECORDS / "alive", os.O_RDWR | os.O_CREAT, 0o666)
    with suppress(OSError):
        fcntl.flock(alive, fcntl.LOCK_EX | fcntl.LOCK_NB)
        shutil.rmtree(RECORDS / "locks")
    with suppress(OSError):  # Where the file system has no locks, Snakemake asks for --unlock.
        fcntl.flock(alive, fcntl.LOCK_SH)
