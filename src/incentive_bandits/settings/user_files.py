"""Loading `file.py:name`, with a record of all that it loaded and opened."""

import sys
import traceback
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from incentive_bandits.model.jit import without_users_caches
from incentive_bandits.settings.isolation import isolated
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import shown, unknown


class Loaded(NamedTuple):
    found: Any
    fingerprint: str  # of all that went into it
    files: list[Path]


def find(reference: str, folder: Path) -> tuple[Path, str]:
    """The file, and the name in it."""
    file, _, name = reference.rpartition(":")
    if not file.endswith(".py") or not name:
        raise InputError(f"write the file and a name in it, as my.py:name, not {shown(reference)}.")
    path = (folder / user_path(file)).absolute()
    if not path.is_file():
        raise InputError(f"there is no file {path}.")
    return path, name


def load_object(reference: str, folder: Path) -> Loaded:
    path, name = find(reference, folder)
    try:
        module, opened = _execute(path)
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        where = f"{path}, line {line}" if line else path
        raise InputError(f"{where} raised {type(error).__name__}: {error}") from None
    if name not in vars(module):
        names = [other for other in vars(module) if not other.startswith("_")]
        raise InputError(f"{reference.rpartition(':')[0]}: {unknown('name', name, names)}")
    code = fingerprint.digest(name, list(opened.values()), fingerprint.of_modules(__name__))
    return Loaded(vars(module)[name], code, list(opened))


def _execute(path: Path) -> tuple[ModuleType, dict[Path, str]]:
    """Run the file afresh as a module of its folder's package. Its neighbours are importable."""
    folder = top = path.parent.resolve()
    while (top.parent / "__init__.py").is_file() and top != top.parent:
        top = top.parent
    package = ".".join(folder.relative_to(top.parent).parts)
    module = ModuleType(path.stem)
    module.__file__, module.__package__ = str(path), package
    name = f"{package}.{path.stem}"
    module.__spec__ = ModuleSpec(name, SourceFileLoader(name, str(path)))
    in_package = (top / "__init__.py").is_file()
    first, last = ([folder, top.parent], []) if in_package else ([folder], [top.parent])
    shadowed = in_package and (folder / f"{top.name}.py").is_file()  # As in rexp3/rexp3.py.
    source = path.read_bytes()
    with isolated(first[::-1] if shadowed else first, last) as opened, without_users_caches():
        if not (shadowed and path.stem == top.name):
            sys.modules.setdefault(path.stem, module)
        exec(compile(source, path, "exec"), vars(module))
    return module, {path.resolve(): fingerprint.of_file(path.name, source)} | opened
