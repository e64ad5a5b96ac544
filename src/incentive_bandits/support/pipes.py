"""Carrying on when the reader of our output has gone, as `head` does after ten lines."""

import io
import os
from typing import Any, TextIO


class _Forgiving(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            return len(data)


def forgiving(stream: TextIO | None) -> TextIO:
    """The same stream, except that what nobody is left to read is dropped without an error."""
    if stream is None:  # It was closed before we started.
        return open(os.devnull, "w")  # noqa: PTH123
    if stream.isatty():
        return stream
    raw = _Forgiving(stream.fileno(), "w", closefd=False)
    return io.TextIOWrapper(
        io.BufferedWriter(raw), stream.encoding, stream.errors, line_buffering=True
    )
