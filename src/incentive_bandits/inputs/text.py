"""The one place where a user's file becomes text."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from incentive_bandits.support.errors import InputError

UNDECODED = "\ufffd"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@contextmanager
def open_text(
    path: Path, max_megabytes: int, encoding: str | None = None
) -> Iterator[io.TextIOWrapper]:
    """Open UTF-8, UTF-16 or UTF-32, with any line endings, or else the encoding that is named.

    No code page is guessed. Bytes that are not valid stay distinct, and `readable` shows them.
    """
    try:
        file = path.open("rb")
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    with file:
        if os.fstat(file.fileno()).st_size > max_megabytes * 2**20:
            raise InputError(f"{path} is larger than the limit of {max_megabytes} MB.")
        start = file.peek(200)[:200]
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
            raise InputError(f"{path} is a workbook or an archive. Save it as plain text or CSV.")
        encoding = encoding or _encoding(start)
        wide = encoding.startswith(("utf-16", "utf-32"))
        if b"\0" in start and not wide:
            raise InputError(f"{path} is not a text file. Save it as UTF-8.")
        yield io.TextIOWrapper(file, encoding, "replace" if wide else "surrogateescape", newline="")


def read_text(path: Path, max_megabytes: int) -> str:
    """The whole file.

    Bytes that are not valid become UNDECODED, which is harmless in a comment or a column's name
    and which the callers refuse elsewhere.
    """
    limit = max_megabytes * 2**20
    with open_text(path, max_megabytes) as file:
        text = readable(file.read(limit + 1)).lstrip("\ufeff").rstrip("\x1a")
    if len(text) > limit:  # A pipe has no size beforehand.
        raise InputError(f"{path} is larger than the limit of {max_megabytes} MB.")
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Save it as UTF-8.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def readable(text: str) -> str:
    return text if text.isascii() else re.sub("[\udc80-\udcff]", UNDECODED, text)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > min(len(data), 200) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
