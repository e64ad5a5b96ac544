"""Saying that this process has crashed, which it cannot do itself."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress

CAUSES = (
    "Your own code may have crashed it, as endless recursion does, or the system may have run out "
    "of memory, which fewer --cores would fix."
)


@contextmanager
def crash_reported() -> Iterator[None]:
    """A small process watches a pipe, which closes without a word only if we die."""
    if not hasattr(os, "fork"):
        yield
        return
    heard, told = os.pipe()
    if not os.fork():
        try:
            os.close(told)
            if not os.read(heard, 1):
                os.write(2, f"error: the process died. {CAUSES}\n".encode())
        finally:
            os._exit(0)
    os.close(heard)
    try:
        yield
    finally:
        with suppress(OSError):  # Ctrl-C has ended the watcher too.
            os.write(told, b".")
