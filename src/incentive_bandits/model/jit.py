"""Compiling with numba, once for each version of the source."""

import os
import pickle
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from filelock import FileLock
from numba.core.caching import UserProvidedCacheLocator
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import register_jitable

from incentive_bandits.support import fingerprint

F = TypeVar("F", bound=Callable[..., Any])

# No fastmath: arithmetic is IEEE. The numpy error model makes x / 0 infinite and not an
# exception, without which no loop that divides is vectorised.
OPTIONS = {"nogil": True, "error_model": "numpy"}

# Within a step nothing is allocated, so nothing needs its references counted. That, and the
# wrappers that are never called, would be much of the code to compile. So Python cannot call a
# function that is compiled in this way, and must call its `py_func`.
IN_STEP = OPTIONS | {"_nrt": False, "no_cpython_wrapper": True}
FROM_PYTHON = OPTIONS | {"no_cfunc_wrapper": True}
LINKED = {"no_cfunc_wrapper": True}
"""For a function that only compiled code calls."""
INLINED = LINKED | {"forceinline": True}

UNCOMPILED = bool(numba.config.DISABLE_JIT)
"""With NUMBA_DISABLE_JIT=1 everything runs as plain Python, for debugging."""

_lock = threading.RLock()
_compiled: dict[Callable[..., Any], Any] = {}


def helper(function: F) -> F:
    """Mark a function that compiled code calls. From Python it runs uncompiled."""
    return cast(F, register_jitable(**IN_STEP, **LINKED)(function))


def inlined(function: F) -> F:
    """A helper that is called for every lane, where a call would cost as much as its work."""
    return cast(F, register_jitable(**IN_STEP, **INLINED)(function))


def threads_can_compile() -> bool:
    """Whether this thread may hand its work to others, and wait for them.

    It may not under NUMBA_DISABLE_JIT, because a debugger needs the main thread. Nor may it while
    it holds the compiler's lock, as when numba imports a module that runs a simulation.
    """
    return not UNCOMPILED and not global_compiler_lock.is_locked()


def compiled(function: Callable[..., Any], signature: Any, options: Any = IN_STEP) -> Any:
    """Compile one of this package's functions, or load it from the disk cache.

    The cache folder is named by the fingerprint of the function's module, so an edit to a
    helper in another file is a cache miss. Each function has its own folder and lock, so
    processes wait for one another only if they want the same function.
    """
    if UNCOMPILED:
        return function
    with _lock:
        if function not in _compiled:
            version = fingerprint.of_modules(function.__module__)[:20]
            folder = _cache_root() / f"{function.__module__}.{function.__name__}-{version}"
            keep = not fingerprint.edited_since_loading(function.__module__)
            jit = numba.njit(signature, cache=keep, **options)
            with FileLock(f"{folder}.lock"), _cached_in(folder):
                try:
                    _compiled[function] = jit(function)
                except (pickle.UnpicklingError, EOFError):
                    shutil.rmtree(folder)
                    _compiled[function] = jit(function)
        return _compiled[function]


@contextmanager
def numba_setting(name: str, value: object) -> Iterator[None]:
    """Change one of numba's process-wide settings while no other thread of ours compiles."""
    with _lock:
        before = _swapped(name, value)
        try:
            yield
        finally:
            setattr(numba.config, name, before)


@contextmanager
def without_users_caches() -> Iterator[None]:
    """Give `cache=True` an empty folder. numba would miss an edit to another file's constant.

    The lock is not held meanwhile, because a user's file may run a simulation as it loads.
    """
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        before = _swapped("CACHE_DIR", folder)
        try:
            yield
        finally:
            _swapped("CACHE_DIR", before)


def _swapped(name: str, value: object) -> object:
    with _lock:
        numba.config.reload_config()  # Or numba does so when it compiles, and undoes the change.
        before = getattr(numba.config, name)
        setattr(numba.config, name, value)
        return before


class Locator(UserProvidedCacheLocator):  # type: ignore[misc]
    """numba would add the source's path, so that each copy of a checkout compiled anew."""

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return ""


@contextmanager
def _cached_in(folder: Path) -> Iterator[None]:
    locator = f"{__name__}.{Locator.__name__}"
    with numba_setting("CACHE_DIR", str(folder)), numba_setting("CACHE_LOCATOR_CLASSES", locator):
        yield


def _cache_root() -> Path:
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir()).expanduser()
    root = root.absolute() / "incentive-bandits"
    try:
        root.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp())
    return root if os.access(root, os.W_OK) else Path(tempfile.mkdtemp())
