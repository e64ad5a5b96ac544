"""Letting a background thread use the modules that its caller is still importing.

Python makes any other thread wait until such a module is complete. But the module cannot complete
while its own code is waiting for that thread, so both would wait for ever. numba runs into this
whenever it looks up a user's helper, exception or `objmode` block by the name of its module.
"""

import inspect
import os
import sys
import sysconfig
import threading
import traceback
from itertools import accumulate
from pathlib import Path

_LIBRARIES = tuple(
    f"{folder}{os.sep}"
    for folder in (*map(sysconfig.get_path, ("stdlib", "purelib")), Path(__file__).parents[1])
)


class Deputy(threading.Thread):
    """A thread that works for a waiting caller, and sees unfinished modules as the caller would."""

    def start(self) -> None:
        for name in _running_modules():
            spec = inspect.getattr_static(sys.modules.get(name), "__spec__", None)
            # This flag is what makes `import` wait. Python clears it when the module is complete.
            if getattr(spec, "_initializing", False):
                spec._initializing = _TrueExceptForDeputies()
        super().start()


class _TrueExceptForDeputies:
    def __bool__(self) -> bool:
        return not isinstance(threading.current_thread(), Deputy)


def _running_modules() -> set[str]:
    """The modules whose code may be waiting for us, and the packages that hold them.

    A user's module may have handed the call to a thread of its own, so other threads count too.
    But a library that another thread is importing does not wait for us, and we must wait for it.
    """
    names: set[str] = set()
    for thread, top in sys._current_frames().items():
        for frame, _ in traceback.walk_stack(top):
            spec, file = frame.f_globals.get("__spec__"), frame.f_globals.get("__file__")
            if thread == threading.get_ident() or not str(file).startswith(_LIBRARIES):
                names.update(accumulate(getattr(spec, "name", "").split("."), "{}.{}".format))
    return names
