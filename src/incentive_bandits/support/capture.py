"""Capturing what one thread prints, while the others print as usual.

`contextlib.redirect_stdout` captures every thread. After Ctrl-C a background thread may still be
compiling, and it would swallow what its caller prints next.
"""

import io
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_thread = threading.local()
_lock = threading.Lock()


class _Router:
    """Stands in for a stream, as long as any thread is capturing."""

    def __init__(self, stream: Any) -> None:
        self.original, self.captures = stream, 0

    def __getattr__(self, name: str) -> Any:
        target = getattr(_thread, "printed", None) or self.original
        return getattr(target or io.StringIO(), name)  # Python may have no standard output.


# One for each stream. None is ever freed, because `print` in another thread may still be using it.
_routers: dict[int, _Router] = {}


def _router_for(stream: Any) -> _Router:
    if isinstance(stream, _Router):
        return stream
    return _routers.setdefault(id(stream), _Router(stream))


@contextmanager
def captured() -> Iterator[io.StringIO]:
    """Yield the buffer that receives what this thread prints."""
    with _lock:
        router = _router_for(sys.stdout)
        router.captures += 1
        sys.stdout = router
    outer, _thread.printed = getattr(_thread, "printed", None), io.StringIO()
    try:
        yield _thread.printed
    finally:
        _thread.printed = outer
        with _lock:
            router.captures -= 1
            if not router.captures and sys.stdout is router:
                sys.stdout = router.original
