"""Loading users' files: never a foreign helper, and no input that the fingerprint misses."""

import importlib
import os
import py_compile
import sys

import pytest

from incentive_bandits.settings.user_files import load_object


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def test_two_files_get_their_own_helpers_of_one_name(tmp_path, monkeypatch):
    for value, name in enumerate(("one", "two", "three")):
        files = {"p.py": "from lib import c\nX = c.X", "lib/c.py": f"X = {value}"}
        write(tmp_path / name, files)
    monkeypatch.syspath_prepend(tmp_path / "three")
    imported = importlib.import_module("lib.c")
    try:
        assert [load_object(f"{name}/p.py:X", tmp_path)[0] for name in ("one", "two")] == [0, 1]
        assert sys.modules["lib.c"] is imported
    finally:
        del sys.modules["lib"], sys.modules["lib.c"]


HERE = "from pathlib import Path\nhere = Path(__file__).parent\n"


@pytest.mark.parametrize(
    ("code", "file", "template"),
    [
        ("from lib import c\nX = c.X", "lib/c.py", "X = {}"),
        ("from .c import X", "c.py", "X = {}"),
        ("import runpy\nX = runpy.run_path(str(here / 'c.py'))['X']", "c.py", "X = {}"),
        (
            "from importlib import util\ns = util.spec_from_file_location('c', here / 'c.py')\n"
            "c = util.module_from_spec(s)\ns.loader.exec_module(c)\nX = c.X",
            "c.py",
            "X = {}",
        ),
        ("import numpy\nX = numpy.loadtxt(here / 'x.txt')", "x.txt", "{}"),
        ("import pandas\nX = pandas.read_csv(here / '../x.csv').x[0]", "../x.csv", "x\n{}"),
    ],
)
def test_an_edit_to_anything_that_it_reads_is_seen(tmp_path, code, file, template):
    folder, seen = tmp_path / "mine", []
    write(folder, {"p.py": HERE + code})
    for value in (1, 2, 1):
        write(folder, {file: template.format(value)})
        os.utime(folder / file, (0, 0))  # With the size unchanged, old bytecode passes for current.
        if file.endswith(".py") and not seen:
            py_compile.compile(folder / file)
        found, code, _ = load_object("p.py:X", folder)
        assert found == value
        seen.append(code)
    assert seen[0] == seen[2] != seen[1]


def test_a_comment_and_an_unread_file_change_nothing(tmp_path):
    write(tmp_path, {"p.py": "from c import X", "c.py": "X = 1"})
    before = load_object("p.py:X", tmp_path)
    write(tmp_path, {"p.py": "from c import X  # Why.", "c.py": "# One.\nX = 1", "notes.txt": "a"})
    assert load_object("p.py:X", tmp_path) == before


@pytest.mark.parametrize("name", ["policy", "schemes"])
@pytest.mark.parametrize("line", ["from ..shared import X", "from schemes.shared import X"])
def test_a_file_inside_a_package_loads(tmp_path, name, line):
    files = {"__init__.py": "", "shared.py": "X = 7", "a/__init__.py": "", f"a/{name}.py": line}
    write(tmp_path / "schemes", files)
    assert load_object(f"schemes/a/{name}.py:X", tmp_path)[0] == 7
    assert "schemes" not in sys.modules
