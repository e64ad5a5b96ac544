"""What a run shows at the terminal, in place of ten lines for each job.

This follows the events that Snakemake documents for its logger plugins. It is a plain logging
handler, because a plugin would have to be installed. Errors, dry runs and the log file stay whole.
"""

import errno
import logging
import os
import sys
from typing import Any

from snakemake.logging import logger
from snakemake_interface_logger_plugins.common import LogEvent

from incentive_bandits.changes.sources import keep_shipped
from incentive_bandits.dag.closing import closing_words
from incentive_bandits.dag.host import Host
from incentive_bandits.dag.jobs import Jobs
from incentive_bandits.dag.progress import Progress
from incentive_bandits.support.errors import FULL

_IDLE = "Nothing to be done"


class Console(logging.Handler):
    def __init__(self, host: Host, jobs: Jobs) -> None:
        super().__init__()
        self._host, self._jobs = host, jobs
        self._started = self._failed = self._full = False
        self._progress: Progress | None = None
        self._outputs: dict[int, str] = {}
        self._planned = 0
        """The jobs to run. Under `--until`, Snakemake's own progress counts more than these."""

    def take_over(self) -> None:
        logging.raiseExceptions = False  # Or a full disk prints a stack for each line of the log.
        for handler in logger.handlers:
            to_file = isinstance(handler, logging.FileHandler)
            if self._host.is_brief and isinstance(handler, logging.StreamHandler) and not to_file:
                handler.addFilter(self._shown)
        logger.addHandler(self)

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if event == LogEvent.WORKFLOW_STARTED:
            keep_shipped(ran_before=self._jobs.receipts.folder.exists())
        elif event == LogEvent.RUN_INFO:
            self._begin(record.stats["total"])
        elif event == LogEvent.JOB_INFO:
            self._outputs[record.jobid] = next(iter(record.output), "")
        elif event == LogEvent.JOB_FINISHED and self._progress:
            self._progress.finished(self._outputs.get(record.job_id, ""))
        elif (event == LogEvent.PROGRESS and record.done == self._planned) or _is_idle(record):
            self._end()

    def _begin(self, planned: int) -> None:
        self._planned, packs = planned, self._jobs.plan.packs
        if not planned:
            self._end()
        elif self._host.shows_progress:
            stale = {file: packs[file] for file in self._jobs.stale if file in packs}
            self._progress = Progress(planned, stale)

    def _end(self) -> None:
        self.close()
        if not self._host.only_touches():
            print(closing_words(self._jobs), flush=True)

    def close(self) -> None:
        if self._progress:
            self._progress.close()
        super().close()

    def _shown(self, record: logging.LogRecord) -> bool:
        event = getattr(record, "event", None)
        self._started |= event == LogEvent.WORKFLOW_STARTED
        self._failed |= record.levelno >= logging.ERROR
        if self._full or os.strerror(errno.ENOSPC) in str(record.msg):
            if not self._full:  # Every job and every record of Snakemake's own would say it again.
                print(f"\nerror: the disk is full. {FULL}", file=sys.stderr)
            self._full = True
            return False
        if not self._started or event == LogEvent.RESOURCES_INFO or _is_idle(record):
            return True
        shown = record.levelno > logging.INFO or (self._failed and event is None)
        if shown and self._progress:
            self._progress.make_room()
        return shown


def _is_idle(record: logging.LogRecord) -> bool:
    """Snakemake has no event and no hook for a run that finds nothing to do."""
    return str(record.msg).startswith(_IDLE)
