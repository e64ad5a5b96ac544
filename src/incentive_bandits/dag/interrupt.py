"""Ctrl-C in the workflow. This imports nothing slow, so that it can take effect first."""

import os
import signal
import threading

from incentive_bandits.support.errors import INTERRUPTED


def stop_at_once(wanted: bool) -> None:
    """Snakemake would wait for its threads. Files are written atomically, so we need not.

    On a cluster Snakemake must have the signal back, to cancel its jobs.
    """
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, _stop if wanted else signal.default_int_handler)


def _stop(*_: object) -> None:
    os.write(2, b"\nInterrupted. Finished work is kept, and the same command resumes.\n")
    os._exit(INTERRUPTED)
