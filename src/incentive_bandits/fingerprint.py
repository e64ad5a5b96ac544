"""Hashes of code by content, following imports.

Snakemake does not follow Python imports, and numba's cache looks at one file only. Both are
keyed on these fingerprints instead. Imports are read from the source, so no list is kept by hand.
"""

import ast
import hashlib
import json
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def digest(*values: object) -> str:
    """A SHA-256 of JSON values that does not depend on the order of keys."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()


@cache
def of_module(name: str) -> str:
    """Fingerprint a module of this package, once per process: loaded code does not change."""
    roots = [PACKAGE.parent]
    return _fingerprint(_files_of(name, roots), roots)


def of_package() -> str:
    return _fingerprint(list(PACKAGE.rglob("*.py")), [PACKAGE.parent])


def of_user_files(paths: Sequence[Path]) -> str:
    """Fingerprint users' files, with what they import from `sys.path` as it now stands."""
    roots = [folder for entry in sys.path if is_users(folder := Path(entry).absolute())]
    return _fingerprint(paths, roots, skip=PACKAGE.name)


def is_users(path: Path) -> bool:
    """Whether a path lies outside Python, its installed libraries and this package."""
    others = Path(sysconfig.get_path("stdlib")).resolve(), PACKAGE
    installed = {"site-packages", "dist-packages"} & set(path.parts)
    return not installed and not any(map(path.resolve().is_relative_to, others))


def _fingerprint(start: Sequence[Path], roots: Sequence[Path], skip: str = "") -> str:
    sources, libraries = _closure(start, roots, skip)
    # A module's data files, such as page.html.jinja beside page.py, count as part of it.
    data = {
        file
        for source in sources
        if source.is_relative_to(PACKAGE)
        for file in source.parent.glob(f"{source.stem}.*")
    }
    contents = [(f.name, hashlib.sha256(_read(f)).hexdigest()) for f in sources | data]
    return digest(sorted(contents), {name: _version(name) for name in libraries})


def _closure(start: Sequence[Path], roots: Sequence[Path], skip: str) -> tuple[set[Path], set[str]]:
    sources: set[Path] = set()
    libraries: set[str] = set()
    pending = list(start)
    while pending:
        path = pending.pop()
        if path in sources:
            continue
        sources.add(path)
        for level, name in _imports(_read(path)):
            top = name.partition(".")[0]
            if level:
                pending += _files_of(name, [path.parents[level - 1]])
            elif top != skip and top not in sys.stdlib_module_names:
                # Once installed, this package's root holds every other library too.
                ours = top == PACKAGE.name or not path.is_relative_to(PACKAGE)
                found = _files_of(name, roots) if ours else []
                pending += found
                if not found:
                    libraries.add(top)
    return sources, libraries


def _read(path: Path) -> bytes:
    """This package's files are read once, as Python reads them once. Users' files are reloaded."""
    return _read_once(path) if path.is_relative_to(PACKAGE) else path.read_bytes()


_read_once = cache(Path.read_bytes)


def _files_of(name: str, roots: Sequence[Path]) -> list[Path]:
    """The files that importing `a.b.c` executes, from the first root that has any."""
    parts = name.split(".")
    for root in roots:
        stems = [root.joinpath(*parts[: depth + 1]) for depth in range(len(parts))]
        files = [f for stem in stems for f in (stem / "__init__.py", Path(f"{stem}.py"))]
        if found := [file for file in files if file.is_file()]:
            return found
    return []


@cache
def _imports(source: bytes) -> list[tuple[int, str]]:
    return list(_imports_in(ast.parse(source)))


def _imports_in(node: ast.AST) -> Iterator[tuple[int, str]]:
    """Yield (leading dots, dotted name) for each import that can run."""
    if isinstance(node, ast.Import):
        yield from ((0, alias.name) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        prefix = f"{node.module}." if node.module else ""
        yield from ((node.level, prefix + alias.name) for alias in node.names)
    elif isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING"):
        for child in node.orelse:
            yield from _imports_in(child)
    elif not isinstance(node, ast.expr):
        for part in ast.iter_child_nodes(node):
            yield from _imports_in(part)


@cache
def _version(library: str) -> str:
    """The installed version, where the distribution is named like its module."""
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return ""
