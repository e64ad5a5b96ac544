"""Results on disk: an .npz archive of arrays, with the settings and the format version."""

import io
import json
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from incentive_bandits.model.outcome import Outcome
from incentive_bandits.support.errors import InputError

FORMAT_VERSION = 1
_ARRAYS = ("totals", "steps", "mean", "se")

Record = tuple[dict[str, Any], Outcome]
"""What a run was, and what came of it."""


def encode(records: Sequence[Record]) -> bytes:
    """The archive's bytes, which hold no date and so depend on the results alone."""
    header = {"format_version": FORMAT_VERSION, "runs": [about for about, _ in records]}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("header.json"), json.dumps(header))
        for number, (_, outcome) in enumerate(records):
            for name in _ARRAYS:
                array = io.BytesIO()
                np.save(array, getattr(outcome, name))
                archive.writestr(zipfile.ZipInfo(f"{number}/{name}.npy"), array.getvalue())
    return buffer.getvalue()


def load(path: Path, only: int | None = None) -> list[Record]:
    """Read an archive's runs, or only one. Each member's checksum is verified before parsing."""
    try:
        with zipfile.ZipFile(path) as archive:
            header = json.loads(archive.read("header.json"))
            if header["format_version"] != FORMAT_VERSION:
                raise InputError(
                    f"{path} has format version {header['format_version']}, and this release "
                    f"reads version {FORMAT_VERSION}. Upgrade incentive-bandits."
                )
            return [
                (about, Outcome(*(_array(archive, f"{number}/{name}.npy") for name in _ARRAYS)))
                for number, about in enumerate(header["runs"])
                if only in (None, number)
            ]
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    except (zipfile.BadZipFile, KeyError, ValueError, EOFError, RuntimeError) as error:
        raise InputError(
            f"{path} is truncated or damaged ({error}). Delete it and run again."
        ) from None


def member(file: str, place: int) -> str:
    """The path of one run within a file that holds several."""
    return f"{file}#{place}"


def file_of(path: str) -> str:
    return re.sub(r"#\d+$", "", path)


def load_outcome(path: str) -> Outcome:
    """The outcome of one of the workflow's runs: a `member`, or a file that holds only that run."""
    file = file_of(path)
    return load(Path(file), only=int(path[len(file) + 1 :] or 0))[0][1]


def _array(archive: zipfile.ZipFile, name: str) -> Any:
    return np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
