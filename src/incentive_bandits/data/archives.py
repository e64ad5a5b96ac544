"""Opening a user's file, and unpacking it if it is compressed. Its first bytes tell its kind."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from incentive_bandits.support.errors import InputError

ZIP = b"PK\x03\x04"
_STREAMS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh\d1AY": bz2, rb"\xfd7zXZ": lzma}
_JOIN = (
    "To join a folder of Parquet files, run this in Python: "
    "import pyarrow.parquet as pq; pq.write_table(pq.read_table('FOLDER'), 'log.parquet')"
)
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


@contextmanager
def open_bytes(path: Path, max_megabytes: int) -> Iterator[io.BufferedReader]:
    """The file's content, whose size after decompression is checked before any of it is parsed."""
    if os.path.isdir(path):  # noqa: PTH112  Unlike Path's, it accepts any text.
        mend = (
            _JOIN
            if path.suffix == ".parquet" or any(path.glob("*.parquet")) or any(path.glob("*=*"))
            else ""
        )
        raise InputError(f"{path} is a folder, and one file is needed. {mend}".strip())
    try:
        file = path.open("rb")
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    with file:
        check_size(path, os.fstat(file.fileno()).st_size, max_megabytes)
        try:
            with _unpacked(file, path, max_megabytes) as content:
                yield content
        except _DAMAGE as error:
            raise InputError(f"cannot read {path}, which may be damaged: {error}.") from None


def check_size(name: object, size: int, max_megabytes: int, when: str = "") -> None:
    if size > max_megabytes * 2**20:
        raise InputError(f"{name} is larger than the limit of {max_megabytes} MB{when}.")


def _unpacked(file: io.BufferedReader, path: Path, max_megabytes: int) -> Any:
    start = file.peek(8)
    if start.startswith(ZIP):
        return _member(file, path, max_megabytes)
    for mark, library in _STREAMS.items():
        if re.match(mark, start):
            with library.open(file) as content:  # Any size that the file states may be wrong.
                size = 0
                while block := content.read(2**20):
                    size += len(block)
                    check_size(path, size, max_megabytes, " once decompressed")
            file.seek(0)
            return io.BufferedReader(library.open(file))
    return file


def _member(file: io.BufferedReader, path: Path, max_megabytes: int) -> Any:
    """The one file in a zip archive. A workbook is such an archive too, and stays packed."""
    if not zipfile.is_zipfile(file):
        raise InputError(f"{path} is a damaged workbook or archive. Save it again.")
    archive = zipfile.ZipFile(file)
    size = sum(member.file_size for member in archive.infolist())  # zipfile reads no further.
    check_size(path, size, max_megabytes, " once decompressed")
    names = [name for name in archive.namelist() if not re.search(r"/$|__MACOSX|\.DS_Store", name)]
    if "xl/workbook.xml" in names:
        file.seek(0)
        return file
    if len(names) != 1:
        raise InputError(f"{path} holds {len(names)} files. Unpack the one that you want.")
    try:
        return archive.open(names[0])
    except RuntimeError:  # It has a password, or a method of compression that Python lacks.
        raise InputError(f"cannot unpack {path}. Unpack it yourself.") from None
