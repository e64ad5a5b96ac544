"""Making good use of this machine."""

import atexit
import gc
import os


def usable_cores() -> int:
    """The cores that this process may run on, which a cluster or a container can limit."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def collect_rarely() -> None:
    """Search for garbage less often, and not at exit. The public API never calls this.

    The libraries and the compiler make millions of objects that last, and each search visits them.
    """
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
