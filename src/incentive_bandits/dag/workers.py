"""A few warm processes that do the jobs of a local run.

Starting Python and importing numba or matplotlib takes longer than most jobs. Each worker is forked
once the DAG is known, so it holds the plan and any compiled users' code already.
"""

import gc
import multiprocessing
import os
import signal
import threading
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any

from incentive_bandits.support.errors import InputError

_owner: Any = None


class Workers:
    """Calls methods of `owner`: in the workers once they are started, and until then here."""

    def __init__(self, owner: object) -> None:
        global _owner
        _owner = owner
        self._pool: ProcessPoolExecutor | None = None

    def start(self, count: int) -> None:
        gc.freeze()  # So that the workers go on sharing this process's memory.
        self._pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _follow_parent)
        self._pool.submit(int).result()  # Forks them all, before Snakemake starts any thread.

    def begin(self, method: str, *arguments: object) -> "Future[Any]":
        assert self._pool is not None
        return self._pool.submit(_call, method, *arguments)

    def do(self, method: str, *arguments: object) -> Any:
        try:
            if self._pool is None:
                return _call(method, *arguments)
            return self.begin(method, *arguments).result()
        except BrokenProcessPool:
            raise InputError(
                "a worker process died, perhaps for lack of memory. Run again with fewer --cores."
            ) from None


def _call(method: str, *arguments: object) -> Any:
    return getattr(_owner, method)(*arguments)


def _follow_parent() -> None:
    """End with Snakemake, however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
