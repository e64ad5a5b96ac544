"""Carrying on when the reader of our output has gone, as `head` does after ten lines."""

import os
import select
import stat
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

STDOUT, STDERR = 1, 2


@contextmanager
def forgiving_pipes() -> Iterator[None]:
    """Drop what nobody is left to read, whether we print it, or users' code, or a child process."""
    pipes: dict[int, list[int]] = {}  # Two streams into one pipe must keep their order.
    for stream in (STDOUT, STDERR) if os.name == "posix" else ():
        with suppress(OSError):  # It was closed before we started.
            if stat.S_ISFIFO((status := os.fstat(stream)).st_mode):
                pipes.setdefault(status.st_ino, []).append(stream)
    with ExitStack() as stack:
        for streams in pipes.values():
            stack.enter_context(_relayed(streams))
        yield


@contextmanager
def _relayed(streams: list[int]) -> Iterator[None]:
    """Send these streams through a pipe of our own, which is always read."""
    original, (reader, writer) = os.dup(streams[0]), os.pipe()
    for stream in streams:
        os.dup2(writer, stream)
    os.close(writer)
    finished = threading.Event()
    relay = threading.Thread(target=_relay, args=(reader, original, finished), daemon=True)
    relay.start()
    try:
        yield
    finally:
        for text in filter(None, (sys.stdout, sys.stderr)):
            text.flush()
        for stream in streams:
            os.dup2(original, stream)
        finished.set()
        relay.join()
        os.close(reader)
        os.close(original)


def _relay(source: int, target: int, finished: threading.Event) -> None:
    """It does not wait for the pipe to close, because a child process may outlive us."""
    while True:
        last_look = finished.is_set()
        if not select.select([source], [], [], 0.05)[0]:
            if last_look:
                return
        elif data := os.read(source, 2**16):
            with suppress(OSError):
                while data:
                    data = data[os.write(target, data) :]
        else:
            return
