"""Hashes of the code behind a result.

Snakemake does not follow Python's imports, and numba's cache looks at one file only. Both are keyed
on these fingerprints instead. A module's fingerprint covers all that it can reach:

- the modules that it imports, followed through, and the versions of the libraries that they use;
- any module or folder of this package whose dotted name it holds as text;
- the whole package, if it imports by a name that cannot be told from its source;
- the data files that lie beside those modules, or that they name.

Comments, docstrings and layout do not count.
"""

import hashlib
import json
import re
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path, PurePosixPath

from incentive_bandits.support import libraries
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.source import code_of, imports_of

PACKAGE = Path(__file__).resolve().parents[1]
NAME = PACKAGE.name

EDITED = "the source or an input file changed while the workflow was running. Run it again."

_PUBLIC = ("experiments", "model")
"""The folders that the package's own names, such as `simulate`, lead to."""
_LOADERS = ("__init__.py", "support/members.py", "dag/tasks.py")
"""These import by name, and what they import is fingerprinted in another way."""

_DOTTED_NAME = re.compile(rf"'({NAME}(?:\.\w+)+)")
_IMPORTS_BY_NAME = re.compile(r"\b(import_module|__import__)\(f?(?!f?'\w)")
_SOURCE_NAME = re.compile(
    r"(?!_workflow/)(\w+/)*\w[\w.-]*(?<!\.bak)(?<!\.orig)(?<!\.pyc)(?<!\.tmp)"
)


def _read_package() -> dict[str, bytes]:
    """Every file but hidden ones, bytecode and editors' backups."""
    names = {path.relative_to(PACKAGE).as_posix(): path for path in PACKAGE.rglob("*")}
    return {
        name: path.read_bytes()
        for name, path in sorted(names.items())
        if _SOURCE_NAME.fullmatch(name) and "__pycache__" not in name and path.is_file()
    }


# Read once, before the code that they describe is imported: loaded code does not change.
_FILES = _read_package()


def digest(*values: object) -> str:
    """A SHA-256 of JSON values that does not depend on the order of keys."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()


@cache
def of_modules(*names: str) -> str:
    """Fingerprint all that these modules, such as `incentive_bandits.a.b`, can reach."""
    return _of_files(files_behind(*names))


def of_file(name: str, content: bytes) -> str:
    """Hash a user's file. For Python source that is its code, and what it imports of others'."""
    if name.endswith(".py") and (code := code_of(content)) is not None:
        ours = _of_files(_reached(_named_in(code)))
        return digest(code, libraries.versions_behind(imports_of(code)), ours)
    return hashlib.sha256(content).hexdigest()


@cache
def files_behind(*names: str) -> frozenset[str]:
    """The files that these modules can reach, by their paths within the package."""
    return _reached(file for name in names for file in _imported(name))


def edited_since_loading(*names: str) -> bool:
    """Whether a late import could have run other code than the modules' fingerprint describes."""
    try:
        return any((PACKAGE / file).read_bytes() != _FILES[file] for file in files_behind(*names))
    except OSError:
        return True


def check_unedited(*names: str, expected: str | None = None) -> None:
    """Refuse to go on if the modules' code is not what this process, or another, first found."""
    if edited_since_loading(*names) or expected not in (None, of_modules(*names)):
        raise InputError(EDITED)


def _of_files(files: Iterable[str]) -> str:
    hashes = {file: _hash(file) for file in files}
    used = {name for file in hashes for name in _imports(file)}
    return digest(hashes, libraries.versions_behind(used), sys.version)


def _reached(start: Iterable[str]) -> frozenset[str]:
    files, pending = set(), list(start)
    while pending:
        if (file := pending.pop()) not in files:
            files.add(file)
            pending += _next_to(file)
    # A template can matter only to code that fills templates.
    fills = any(name.startswith("jinja2") for file in files for name in _imports(file))
    return frozenset(file for file in files if fills or not file.endswith(".jinja"))


@cache
def _next_to(file: str) -> list[str]:
    """The files that this one reaches directly."""
    folder, code = PurePosixPath(file).parent, _code(file)
    if file not in _LOADERS and _IMPORTS_BY_NAME.search(code):
        return list(_FILES)
    text = _FILES[file].decode() if file.endswith(".jinja") else code
    data = [
        str(other)
        for other in _data_files()
        if other.name in text or (other.parent == folder and file.endswith(".py"))
    ]
    return [*_named_in(code, _package(file)), *data]


def _named_in(code: str, package: str = "") -> list[str]:
    """The files of this package that `code` imports, or names in a string."""
    files = []
    for name in imports_of(code, package):
        if name.partition(".")[0] == NAME:
            files += (found := _imported(name))
            if found == ["__init__.py"]:
                files += [file for file in _FILES if file.partition("/")[0] in _PUBLIC]
    for name in _DOTTED_NAME.findall(code):
        files += [*_imported(name), *(f for f in _FILES if f.startswith(f"{_path(name)}/"))]
    return files


@cache
def _imported(name: str) -> list[str]:
    """The files that Python runs to import a dotted name: its packages, and then the module."""
    parts = name.split(".")[1:]
    paths = ["/".join(parts[:length]) for length in range(1, len(parts) + 1)]
    files = (file for path in paths for file in (f"{path}/__init__.py", f"{path}.py"))
    return ["__init__.py", *(file for file in files if file in _FILES)]


@cache
def _data_files() -> list[PurePosixPath]:
    return [PurePosixPath(file) for file in _FILES if not file.endswith(".py")]


def _path(name: str) -> str:
    return "/".join(name.split(".")[1:])


def _package(file: str) -> str:
    return ".".join([NAME, *file.split("/")[:-1]])


@cache
def _imports(file: str) -> set[str]:
    return imports_of(_code(file), _package(file))


@cache
def _code(file: str) -> str:
    return (code_of(_FILES[file]) or "") if file.endswith(".py") else ""


@cache
def _hash(file: str) -> str:
    code = code_of(_FILES[file]) if file.endswith(".py") else None
    return hashlib.sha256(_FILES[file] if code is None else code.encode()).hexdigest()
