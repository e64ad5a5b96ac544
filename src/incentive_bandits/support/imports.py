"""Letting a background thread use the modules that its caller is still importing.

Python makes any other thread wait until such a module is complete. But the module cannot complete
while its own code is waiting for that thread, so both would wait for ever. numba runs into this
whenever it looks up a user's helper, exception or `objmode` block by the name of its module.
"""

import inspect
import sys
import threading
import traceback
from itertools import accumulate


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
    """The modules whose code has called us, directly or not, and the packages that hold them."""
    names: set[str] = set()
    for frame, _ in traceback.walk_stack(inspect.currentframe()):
        spec = frame.f_globals.get("__spec__")
        names.update(accumulate(getattr(spec, "name", "").split("."), "{}.{}".format))
    return names
