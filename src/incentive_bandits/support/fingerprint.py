"""Hashes of the code behind a result, taken over whole folders.

Snakemake does not follow Python imports, and numba's cache looks at one file only. Both are keyed
on these fingerprints instead. A module's fingerprint covers its own layer, every layer below it
and the libraries that those import, so it does not matter how the module reaches any of them.
"""

import ast
import hashlib
import json
import re
import sys
from functools import cache
from pathlib import Path

from incentive_bandits.support import libraries
from incentive_bandits.support.errors import InputError

PACKAGE = Path(__file__).resolve().parents[1]

LAYERS = (
    "support",
    "model",
    "inputs",
    "display",
    "experiments",
    "paper",
    "studies",
    "paper/figures",
    "report",
)
"""From the bottom up; what is not listed lies on top. `make lint` keeps imports to this order."""

SIBLINGS = ("model/policies", "paper/figures", "studies")
"""Folders whose members stand alone, so that an edit to one leaves the others' results valid."""

EDITED = "the source or an input file changed while the workflow was running. Run it again."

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
def of_module(name: str) -> str:
    """Fingerprint all that the module `incentive_bandits.a.b` can depend on."""
    return digest(of_files(*_files_behind(name)), sys.version)


@cache
def of_files(*names: str) -> str:
    """Fingerprint files of this package, by their paths within it."""
    return digest({name: _meaning(name) for name in names})


def edited_since_loading(name: str) -> bool:
    """Whether a late import could have run other code than the module's fingerprint describes."""
    try:
        return any((PACKAGE / file).read_bytes() != _FILES[file] for file in _files_behind(name))
    except OSError:
        return True


def check_unedited(name: str, expected: str | None = None) -> None:
    """Refuse to go on if the module's code is not what this process, or another, first found."""
    if edited_since_loading(name) or expected not in (None, of_module(name)):
        raise InputError(EDITED)


def of_file(name: str, content: bytes) -> str:
    """Hash one file. For Python source that is its code, and the libraries that it imports.

    Comments, docstrings and layout do not count.
    """
    if name.endswith(".py") and (code := _code(content)) is not None:
        return digest(code, libraries.versions_behind(code))
    return hashlib.sha256(content).hexdigest()


@cache
def _files_behind(name: str) -> list[str]:
    own = "/".join(name.split(".")[1:])
    files = [file for file in _FILES if _layer(file) <= _layer(own) or file == "__init__.py"]
    for folder in SIBLINGS:
        member = _member(own, folder)
        if _layer(folder) == _layer(own) and not _names_a_sibling(folder, member):
            files = [file for file in files if _member(file, folder) in ("", member)]
    return files


@cache
def _layer(file: str) -> int:
    within = [layer for layer in LAYERS if f"{file}/".startswith(f"{layer}/")]
    return LAYERS.index(max(within, key=len)) if within else len(LAYERS)


def _member(file: str, folder: str) -> str:
    """The module or package directly under `folder` that holds `file`. Shared files have none."""
    found = re.match(rf"{folder}/(?!__init__)(\w+)(/|\.py$|$)", file)
    return found[1] if found else ""


def _names_a_sibling(folder: str, member: str) -> bool:
    """Any mention of the folder counts, and any relative import: this errs toward rerunning."""
    mention = rf"\b{folder.rpartition('/')[2]}\b(?!\.{member}\b)|from \.|__package__|__name__"
    own = [_FILES[f] for f in _FILES if f.endswith(".py") and _member(f, folder) == member]
    return bool(member) and any(re.search(mention, _code(source) or "") for source in own)


@cache
def _meaning(file: str) -> str:
    return of_file(file, _FILES[file])


@cache
def _code(source: bytes) -> str | None:
    """The source without comments and docstrings, or None if it does not parse."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return None
    for node in ast.walk(tree):
        if isinstance(body := getattr(node, "body", None), list):
            body[:] = [
                part
                for part in body
                if not (isinstance(part, ast.Expr) and isinstance(part.value, ast.Constant))
            ]
    return ast.unparse(tree)
