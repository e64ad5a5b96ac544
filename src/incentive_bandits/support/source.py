"""What a piece of Python source does and imports, whatever its comments and layout."""

import ast
import atexit
import hashlib
import json
import re
import sys
from contextlib import suppress
from pathlib import Path

from incentive_bandits.support.files import write_atomically

_IMPORT = re.compile(r"^ *(?:from (\.*)([\w.]*) )?import (.+)", re.MULTILINE)
_IMPORT_BY_NAME = re.compile(r"(?:import_module|__import__)\(f?'(\w[\w.]*)")

_known: dict[str, str | None] = {}


def code_of(source: bytes) -> str | None:
    """The part of the source that runs, with one statement on a line. None if it does not parse."""
    if (key := hashlib.sha256(source).hexdigest()) not in _known:
        _known[key] = _parsed(source)
    return _known[key]


def imports_of(code: str, package: str = "") -> set[str]:
    """Every module that `code_of` a file in `package` may import, also from within a function.

    `from a import b` gives `a.b`, although b need not be a module.
    """
    names = set(_IMPORT_BY_NAME.findall(code))
    for dots, module, clauses in _IMPORT.findall(code):
        above = package.rsplit(".", len(dots) - 1)[0] if dots else ""
        for clause in clauses.split(", "):
            names.add(".".join(filter(None, [above, module, clause.partition(" as ")[0]])))
    return names


def remember_in(folder: Path) -> None:
    """Keep parsed source for the next process. Parsing the whole package takes half a second."""
    parser = hashlib.sha256(Path(__file__).read_bytes() + sys.version.encode()).hexdigest()
    file = folder.absolute() / f"source-{parser[:16]}.json"
    with suppress(OSError, ValueError):
        _known.update(json.loads(file.read_bytes()))

    def save(before: int) -> None:
        if len(_known) > before:
            with suppress(OSError):
                write_atomically({file: json.dumps(_known).encode()})

    atexit.register(save, len(_known))


def _parsed(source: bytes) -> str | None:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return None
    for node in ast.walk(tree):
        if isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING":
            node.body = []
        elif isinstance(body := getattr(node, "body", None), list):
            body[:] = [part for part in body if not _is_docstring(part)]
    return ast.unparse(tree)


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
