"""Stopping at Ctrl-C, and resuming afterwards. This imports nothing slow, so that it acts first."""

import fcntl
import os
import shutil
import signal
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from incentive_bandits.support.errors import INTERRUPTED

STARTING = threading.Lock()
"""Held while a worker is launched. One that we left half launched would print a traceback."""


def stop_at_once(workflow: Any) -> None:
    """Snakemake would wait for the jobs in hand. Files are written atomically, so we need not.

    On a cluster Snakemake must have the signal, to cancel its jobs. Where the jobs run is settled
    only after the workflow has been read, so we ask when the signal comes.
    """

    def pass_on(*_: object) -> None:
        if not workflow.local_exec:
            raise KeyboardInterrupt

    if threading.current_thread() is threading.main_thread():
        # A handler alone would wait for the main thread, which can sleep until a job ends.
        heard, told = os.pipe()
        os.set_blocking(told, False)
        signal.set_wakeup_fd(told)
        signal.signal(signal.SIGINT, pass_on)
        threading.Thread(target=_stop, args=(heard, workflow), daemon=True).start()


def _stop(signals: int, workflow: Any) -> None:
    while os.read(signals, 1)[0] != signal.SIGINT or not workflow.local_exec:
        pass
    resumes = not workflow.dag_settings or workflow.dag_settings.force_incomplete
    how = "the same command resumes" if resumes else "adding --rerun-incomplete resumes the run"
    with suppress(OSError):  # Ctrl-C may have ended the reader of a pipe.
        if workflow.is_main_process:
            os.write(2, f"\nInterrupted. Finished work is kept, and {how}.\n".encode())
    STARTING.acquire(timeout=2)
    os._exit(INTERRUPTED)


def unlock_if_abandoned() -> None:
    """Do what `snakemake --unlock` does, if no other run in this folder is alive.

    Every run holds a share of one file's lock, which the system releases however the run ends.
    """
    Path(".snakemake").mkdir(exist_ok=True)
    alive = os.open(".snakemake/alive", os.O_RDWR | os.O_CREAT, 0o666)
    with suppress(OSError):
        fcntl.flock(alive, fcntl.LOCK_EX | fcntl.LOCK_NB)
        shutil.rmtree(".snakemake/locks")
    with suppress(OSError):  # Where the file system has no locks, Snakemake asks for --unlock.
        fcntl.flock(alive, fcntl.LOCK_SH)
