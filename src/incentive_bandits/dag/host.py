"""All that we use of Snakemake beyond its manual. pyproject.toml caps its version for that reason.

This imports nothing slow, so that Ctrl-C is caught before the libraries load.
"""

import fcntl
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake.cli import get_argument_parser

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

    def needs_more_rules(self) -> bool:
        """Whether the command may ask for something that the rules so far do not make."""
        program = Path(sys.argv[0])
        if self.imported or "snakemake" not in (program.name, program.parent.name):
            return True
        # Snakemake hands the workflow its targets only after it has read the rules.
        given, rules = get_argument_parser().parse_known_args()[0], self._workflow.rules
        targets = [*given.targets, *(job.partition(":")[0] for job in given.target_jobs or [])]
        if not targets:
            return True
        lists = given.forcerun, given.until, given.omit_from, given.prioritize
        names = [*targets, *(name for some in lists for name in some or [])]
        return not all(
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
