"""What a worker does for a job that makes tables, figures or pages."""

import importlib
import os
from collections.abc import Sequence
from operator import attrgetter
from pathlib import Path
from typing import Any

from incentive_bandits.display import look
from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.support import fingerprint
from incentive_bandits.support.files import write_atomically


def code_of(function: str) -> str:
    """The fingerprint of a job that calls `module:function`."""
    return fingerprint.of_modules(__name__, _module(function))


def make(
    function: str, code: str, files: Sequence[str], outputs: Sequence[str], settings: dict[str, Any]
) -> None:
    """Call `module:function` with `files` in order and `settings` by name, and save its answer.

    It returns each output, as bytes or a DataFrame, under the output's name, stem or suffix.
    A setting `style` is not passed on, but applies to whatever the function draws.
    `code` is the fingerprint that the workflow found when it started.
    """
    os.environ.pop("MPLBACKEND", None)  # Files need no backend, and this one may be missing.
    module = importlib.import_module(_module(function))
    arguments = dict(settings)
    with look.using(arguments.pop("style", None)):
        made = attrgetter(function.partition(":")[2])(module)(*map(Path, files), **arguments)
    fingerprint.check_unedited(__name__, module.__name__, expected=code)
    contents = {}
    for path in map(Path, outputs):
        content = next(made[key] for key in (path.name, path.stem, path.suffix[1:]) if key in made)
        contents[path] = content if isinstance(content, bytes) else csv_bytes(content)
    write_atomically(contents)


def _module(function: str) -> str:
    return f"{fingerprint.NAME}.{function.partition(':')[0]}"
