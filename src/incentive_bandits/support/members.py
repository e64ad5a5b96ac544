"""Finding the modules of a folder by their file names, so that a new one edits no shared file.

A fingerprint covers every member of a package whose full name is written out as text. A caller
that builds the name instead must fingerprint the member that it chose.
"""

import importlib.util
import pkgutil
from types import ModuleType
from typing import TypeVar

from incentive_bandits.support.errors import InputError

T = TypeVar("T")


def names_in(package: str) -> list[str]:
    """In alphabetical order. A name that starts with `_` is a helper, and not a member."""
    spec = importlib.util.find_spec(package)
    folders = (spec and spec.submodule_search_locations) or []
    found = (module.name for module in pkgutil.iter_modules(folders))
    return sorted(name for name in found if name.isidentifier() and not name.startswith("_"))


def load(package: str, name: str) -> ModuleType:
    return importlib.import_module(f"{package}.{name}")


def subclass_in(module: ModuleType, base: type[T]) -> type[T]:
    """The one subclass of `base` that the module defines or, failing that, borrows."""
    classes = [value for value in vars(module).values() if isinstance(value, type)]
    found = [kind for kind in classes if issubclass(kind, base) and kind is not base]
    found = [kind for kind in found if kind.__module__ == module.__name__] or found
    if len(found) != 1:
        raise InputError(f"{module.__name__} must define one subclass of {base.__name__}.")
    return found[0]
