"""What a run shows: at a terminal a progress bar, and everywhere the closing words.

Snakemake's own log file keeps every line. snakemake-logger-plugin-rich would not serve: it still
prints each of a thousand jobs as it starts and ends.
"""

import logging
import sys
from collections.abc import Callable
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm


class Console(logging.Filter):
    """A filter on the handler that writes Snakemake's log to the screen."""

    def __init__(self, closing_words: Callable[[], str], plain: bool) -> None:
        """With `plain`, as for a dry run or `--verbose`, every line is shown."""
        super().__init__()
        self.closing_words = closing_words
        self.brief = not plain and sys.stderr.isatty()
        self.bar: Any = None
        self.failed = False

    def attach(self, logger: logging.Logger) -> None:
        for handler in logger.handlers:
            if handler.name == "DefaultStreamHandler":  # A logger plugin takes its place.
                handler.filters.insert(0, self)

    def filter(self, record: logging.LogRecord) -> bool:
        if str(record.msg).startswith("Nothing to be done"):  # No hook runs in this case.
            print(record.getMessage(), file=sys.stderr)
            self.finish()
            return False
        if not self.brief:
            return True
        fields = vars(record)
        if fields.get("event") == LogEvent.RUN_INFO and "stats" in fields and self.bar is None:
            self.bar = tqdm(total=fields["stats"]["total"], unit="job", leave=False, smoothing=0)
        elif fields.get("event") == LogEvent.PROGRESS and self.bar is not None:
            self.bar.update(fields["done"] - self.bar.n)
        elif record.levelno >= logging.WARNING:
            self.failed |= record.levelno >= logging.ERROR
            self._clear()
            return True
        return self.failed and str(record.msg).startswith("Complete log")

    def finish(self, logs: list[str] | None = None) -> None:
        self._clear()
        where = [f"The full log is {log}" for log in logs or [] if self.brief]
        print(self.closing_words(), *where, sep="\n", flush=True)

    def _clear(self) -> None:
        if self.bar is not None:
            self.bar.close()
