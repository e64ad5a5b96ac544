"""Loading `file.py:name`."""

import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any

from incentive_bandits import fingerprint
from incentive_bandits.errors import InputError
from incentive_bandits.inputs.problems import shown, unknown


def load_object(reference: str, folder: Path) -> tuple[Any, str]:
    """Return the object, and a fingerprint of its source with all that it imports."""
    file, _, name = reference.rpartition(":")
    if not file.endswith(".py") or not name:
        raise InputError(f"write the file and a name in it, as my.py:name, not {shown(reference)}.")
    path = (folder / file).absolute()
    if not path.is_file():
        raise InputError(f"there is no file {path}.")
    try:
        module, code = _execute(path)
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        where = f"{path}, line {line}" if line else path
        raise InputError(f"{where} raised {type(error).__name__}: {error}") from None
    if name not in vars(module):
        names = [other for other in vars(module) if not other.startswith("_")]
        raise InputError(f"{file}: {unknown('name', name, names)}")
    return vars(module)[name], fingerprint.digest(code, name)


def _execute(path: Path) -> tuple[ModuleType, str]:
    """Run the file afresh, and fingerprint it.

    Its neighbours are importable. The user's modules that it loads are not kept for the next load.
    """
    module = ModuleType(path.stem)
    module.__file__ = str(path)
    before, search_path, dont_write = set(sys.modules), list(sys.path), sys.dont_write_bytecode
    sys.path.insert(0, str(path.parent))
    sys.dont_write_bytecode = True  # Bytecode is checked by time and size, and can miss an edit.
    sys.modules.setdefault(path.stem, module)

    def loaded() -> dict[str, Path]:
        files = {n: getattr(sys.modules[n], "__file__", None) for n in set(sys.modules) - before}
        sources = {n: Path(f).absolute() for n, f in files.items() if f and f.endswith(".py")}
        return {name: file for name, file in sources.items() if fingerprint.is_users(file)}

    try:
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
        return module, fingerprint.of_user_files([path, *loaded().values()])
    finally:
        sys.path[:], sys.dont_write_bytecode = search_path, dont_write
        for name in loaded():
            del sys.modules[name]
