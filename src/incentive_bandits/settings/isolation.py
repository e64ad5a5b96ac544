"""Running a user's file apart from every other, and recording the files that it really opens."""

import importlib
import os
import sys
import sysconfig
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.machinery import NamespaceLoader
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

import numpy as np

from incentive_bandits.support import fingerprint

# Installed libraries are fingerprinted by their versions, and this package by its source.
_NOT_USERS = [
    Path(folder).resolve()
    for folder in (
        *(sysconfig.get_path("stdlib"), Path(np.__file__).parents[1], fingerprint.PACKAGE),
        *("/dev", "/proc", "/sys"),
    )
]
_LOADER = "incentive_bandits.settings.user_files"
_lock = threading.RLock()
_thread = threading.local()


@contextmanager
def isolated(first: Sequence[Path], last: Sequence[Path]) -> Iterator[dict[Path, str]]:
    """Hide users' modules, and put folders around `sys.path`. Yield the hash of each file read.

    Every module of the user's that the block imports is therefore read from its source again.
    """
    _install_hook()
    with _lock:
        search_path, dont_write = list(sys.path), sys.dont_write_bytecode
        hidden, outer = _remove_users_modules(), getattr(_thread, "opened", None)
        sys.path[:] = [*map(str, first), *search_path, *map(str, last)]
        sys.dont_write_bytecode = True
        importlib.invalidate_caches()
        opened: dict[Path, str] = {}
        _thread.opened = opened
        try:
            yield opened
        finally:
            _thread.opened = outer
            if outer is not None:
                outer |= opened
            _remove_users_modules()
            sys.path[:], sys.dont_write_bytecode = search_path, dont_write
            sys.modules.update(hidden)


def _remove_users_modules() -> dict[str, ModuleType]:
    # All are judged before any is removed: a namespace package finds its folders by its parent.
    names = [name for name, module in list(sys.modules.items()) if _is_users_module(name, module)]
    return {name: sys.modules.pop(name) for name in names}


def _is_users_module(name: str, module: object) -> bool:
    if name == "__main__" or not isinstance(module, ModuleType):
        return False
    fields = object.__getattribute__(module, "__dict__")  # Lazy modules must not wake.
    if isinstance(file := fields.get("__file__"), str):
        return file.endswith(".py") and _is_users(os.path.dirname(file))  # noqa: PTH120
    if not isinstance(fields.get("__loader__"), NamespaceLoader):
        return False
    try:
        return any(map(_is_users, fields["__path__"]))
    except (KeyError, AttributeError):  # Its parent has gone, so no import should find it.
        return True


@cache
def _is_users(folder: str) -> bool:
    path = Path(folder).resolve()
    installed = {"site-packages", "dist-packages"} & set(path.parts)
    return not installed and not any(map(path.is_relative_to, _NOT_USERS))


@cache
def _install_hook() -> None:
    sys.addaudithook(_record)


def _record(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or (opened := getattr(_thread, "opened", None)) is None:
        return
    file, _, flags = arguments
    if isinstance(file, int) or flags & (os.O_WRONLY | os.O_TRUNC):
        return
    path = Path(os.fsdecode(file)).absolute()
    if path.suffix in (".nbi", ".nbc") or not _is_users(str(path.parent)) or _library_is_loading():
        return
    if path.parent.name == "__pycache__":
        # Python checks bytecode by time and size, which can miss an edit. It now reads the source.
        raise FileNotFoundError(path)
    if path.is_file():
        _thread.opened = None
        try:
            # A file counts once. Libraries read source files again, but only the first time.
            opened[path.resolve()] = fingerprint.of_file(path.name, path.read_bytes())
        finally:
            _thread.opened = opened


def _library_is_loading() -> bool:
    """A library reads its own settings on its first import alone, so those must not count."""
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__") != _LOADER:
        file = frame.f_code.co_filename
        if frame.f_code.co_name == "<module>" and not file.startswith("<"):
            return not _is_users(str(Path(file).parent))
        frame = frame.f_back
    return False
