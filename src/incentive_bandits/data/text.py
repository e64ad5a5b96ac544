"""The one place where a user's file becomes text."""

import codecs
import io
import re
from pathlib import Path
from typing import Any

from incentive_bandits.data.archives import ZIP, check_size, open_bytes
from incentive_bandits.support.errors import InputError

UNDECODED = "\ufffd"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def as_text(file: io.BufferedReader, name: object, encoding: str | None = None) -> io.TextIOWrapper:
    """Decode UTF-8, UTF-16 or UTF-32, with any line endings, or else the encoding that is named.

    No code page is guessed. Bytes that are not valid stay distinct, and `readable` shows them.
    """
    start = file.peek(200)[:200]
    if start.startswith((ZIP, b"\xd0\xcf\x11\xe0", b"\x28\xb5\x2f\xfd")):
        raise InputError(f"{name} is a workbook or an archive. Save it as plain text or CSV.")
    encoding = encoding or _encoding(start)
    wide = encoding.startswith(("utf-16", "utf-32"))
    if b"\0" in start and not wide:
        raise InputError(f"{name} is not a text file. Save it as UTF-8.")
    return io.TextIOWrapper(file, encoding, "replace" if wide else __name__, newline="")


def read_text(path: Path, max_megabytes: int) -> str:
    """The whole file.

    Bytes that are not valid become UNDECODED, which is harmless in a comment or a column's name
    and which the callers refuse elsewhere.
    """
    limit = max_megabytes * 2**20
    with open_bytes(path, max_megabytes) as file, as_text(file, path) as decoded:
        text = readable(decoded.read(limit + 1)).lstrip("\ufeff").rstrip("\x1a")
    check_size(path, len(text), max_megabytes)  # A pipe has no size beforehand.
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Save it as UTF-8.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def readable(text: str) -> str:
    return text if text.isascii() else re.sub("[\U0010ff00-\U0010ffff]", UNDECODED, text)


def _set_aside(error: Any) -> tuple[str, int]:
    """A private character for a bad byte. pandas cannot hold those of "surrogateescape"."""
    return chr(0x10FF00 + error.object[error.start]), error.start + 1


codecs.register_error(__name__, _set_aside)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > min(len(data), 200) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
