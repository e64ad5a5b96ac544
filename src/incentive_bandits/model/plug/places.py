"""The line of a user's code to which an error belongs."""

import sysconfig
import traceback
from pathlib import Path

GLUE = "<the call of your function>"
"""The file name of code that we generate."""

_PACKAGE = Path(__file__).parents[2]
_LIBRARIES = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib")]

Line = tuple[str, object]


def place_of(error: BaseException, installed: bool = False) -> str | None:
    """The innermost line of the user's code in a traceback."""
    frames = traceback.extract_tb(error.__traceback__)
    return innermost([(frame.filename, frame.lineno) for frame in frames], installed)


def innermost(lines: list[Line], installed: bool) -> str | None:
    """The user's last line. If their code may be `installed`, the first of a library will do."""
    lines = [
        (file, line)
        for file, line in lines
        if file != GLUE and not Path(file).resolve().is_relative_to(_PACKAGE.resolve())
    ]
    own = [(file, line) for file, line in lines if not _is_library(Path(file))]
    return next((f"{file}, line {line}" for file, line in own[::-1] + lines * installed), None)


def _is_library(file: Path) -> bool:
    return any(file.resolve().is_relative_to(folder.resolve()) for folder in _LIBRARIES)
