"""Stopping at Ctrl-C. This imports nothing slow, so that it acts first."""

import os
import signal
import threading
from contextlib import suppress

from incentive_bandits.dag.host import Host
from incentive_bandits.support.errors import INTERRUPTED

STARTING = threading.Lock()
"""Held while a worker is launched. One that we left half launched would print a traceback."""


def stop_at_once(host: Host) -> None:
    """Snakemake would wait for the jobs in hand. Files are written atomically, so we need not.

    On a cluster Snakemake must have the signal, to cancel its jobs.
    """

    def pass_on(*_: object) -> None:
        if not host.runs_jobs_here():
            raise KeyboardInterrupt

    if threading.current_thread() is threading.main_thread():
        # A handler alone would wait for the main thread, which can sleep until a job ends.
        heard, told = os.pipe()
        os.set_blocking(told, False)
        signal.set_wakeup_fd(told)
        signal.signal(signal.SIGINT, pass_on)
        threading.Thread(target=_stop, args=(heard, host), daemon=True).start()


def _stop(signals: int, host: Host) -> None:
    while os.read(signals, 1)[0] != signal.SIGINT or not host.runs_jobs_here():
        pass
    with suppress(OSError):  # Ctrl-C may have ended the reader of a pipe.
        if host.decides:
            os.write(2, b"\nInterrupted. Finished work is kept. Run the command again to resume.\n")
    STARTING.acquire(timeout=2)
    os._exit(INTERRUPTED)
