"""A few warm processes that do the jobs of a local run.

Starting Python and importing numba or matplotlib takes longer than most jobs do.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from queue import LifoQueue
from typing import Any

from incentive_bandits.dag.interrupt import STARTING
from incentive_bandits.support.crashes import CAUSES
from incentive_bandits.support.errors import InputError, explained
from incentive_bandits.support.machine import collect_rarely


class Workers:
    """Each is started when it is first needed, and a dead one is replaced."""

    def __init__(self, count: int) -> None:
        self._idle: LifoQueue[Connection | None] = LifoQueue()
        for _ in range(count):
            self._idle.put(None)

    def do(self, function: Callable[..., Any], *arguments: object) -> Any:
        worker = self._idle.get()
        try:
            with STARTING:
                worker = worker or _start()
            worker.send((function, arguments))
            answer = worker.recv()
        except (EOFError, ConnectionError):
            worker = None
            raise InputError(f"the process of this job died. {CAUSES}") from None
        finally:
            self._idle.put(worker)
        if isinstance(answer, Exception):
            raise answer
        return answer


def _start() -> Connection:
    # A worker inherits this thread's mask, so Ctrl-C cannot reach it even while it is starting.
    resource_tracker.ensure_running()  # Starting that would lift the mask.
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    ours, theirs = multiprocessing.Pipe()
    multiprocessing.get_context("spawn").Process(target=_serve, args=[theirs], daemon=True).start()
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    theirs.close()
    return ours


def _serve(jobs: Connection) -> None:
    multiprocessing.current_process().daemon = False  # Or a user's file could start no processes.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    collect_rarely()
    with suppress(EOFError, OSError):  # Snakemake has gone.
        while True:
            jobs.send(_answer(jobs.recv_bytes()))


def _answer(job: bytes) -> Any:
    try:
        function, arguments = pickle.loads(job)
        with explained():
            return function(*arguments)
    except InputError as error:
        return InputError(str(error))
    except Exception:  # As text, because pickle cannot rebuild every exception.
        return RuntimeError(traceback.format_exc())
    finally:
        sys.stdout.flush()  # What a user's policy has printed.


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
    os._exit(1)
