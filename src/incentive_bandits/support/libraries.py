"""The installed libraries that a piece of Python source relies on, with their versions."""

import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from typing import NamedTuple

_SEARCH_PATH = list(sys.path)
_REQUIRED = re.compile(r"^Requires-Dist: ([\w.-]++)(?!.*extra ==)", re.MULTILINE)


class _Library(NamedTuple):
    version: str
    modules: set[str]
    requires: list[str]


def versions_behind(imports: Iterable[str]) -> dict[str, str]:
    """Of the libraries that hold these modules, and of those that they require in turn."""
    modules = {name.partition(".")[0] for name in imports} - {"incentive_bandits"}
    installed, versions = _installed(), {}
    pending = [name for name, library in installed.items() if library.modules & modules]
    while pending:
        if (name := pending.pop()) in installed and name not in versions:
            versions[name] = installed[name].version
            pending += installed[name].requires
    return versions


@cache
def _installed() -> dict[str, _Library]:
    """By name. Where two have one name, the first on the path is the one that Python imports."""
    found: dict[str, _Library] = {}
    for library in metadata.distributions(path=_SEARCH_PATH):
        # Reading these files as text is many times quicker than `library.files` and `.metadata`.
        about = library.read_text("METADATA") or library.read_text("PKG-INFO") or ""
        files = library.read_text("RECORD") or library.read_text("top_level.txt") or ""
        name, version = (re.search(rf"^{key}: (.+)", about, re.M) for key in ("Name", "Version"))
        if name and version:
            modules = set(re.findall(r"^(\w+)(?:[/.]|$)", files, re.MULTILINE))
            requires = list(map(_normal, _REQUIRED.findall(about.partition("\n\n")[0])))
            found.setdefault(_normal(name[1]), _Library(version[1], modules, requires))
    return found


def _normal(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.strip()).lower()
