"""Which edits change which fingerprints. tests/dag/test_reach.py asks the same of whole jobs."""

import pytest

from incentive_bandits import InputError
from incentive_bandits.support import fingerprint, libraries, source

DUCB, FIGURE = "incentive_bandits.model.policies.ducb", "incentive_bandits.paper.figure5"


def moves(edit, module, file, text="\nEDITED = 1\n"):
    before = fingerprint.of_modules(module)
    edit(file, text)
    return fingerprint.of_modules(module) != before


@pytest.mark.parametrize(
    ("module", "file", "expected"),
    [
        (DUCB, "model/policies/ducb.py", True),
        (DUCB, "model/selection.py", True),
        (DUCB, "model/settings.py", True),
        (DUCB, "model/policies/__init__.py", True),
        (DUCB, "model/brand_new.dat", True),
        (DUCB, "model/policies/ucb1.py", False),
        (DUCB, "model/detectors/glr.py", False),
        (FIGURE, "paper/thesis.csv", True),
        (FIGURE, "display/style.py", True),
        (FIGURE, "display/brand_new.jinja", False),
        (FIGURE, "model/kernel.py", False),
        ("incentive_bandits.experiments.export", "display/base.html.jinja", True),
    ],
)
def test_an_edit_reaches_what_can_depend_on_it(edit, module, file, expected):
    assert moves(edit, module, file) == expected


def test_comments_docstrings_and_imports_for_types_do_not_count(edit):
    assert not moves(edit, DUCB, "model/selection.py", '\n# A comment.\n"""And a docstring."""\n')
    edit("model/policies/ducb.py", "\nif TYPE_CHECKING:\n    from .ucb1 import UCB1\n")
    assert not moves(edit, DUCB, "model/policies/ucb1.py")


@pytest.mark.parametrize(
    "line",
    [
        "from .ucb1 import UCB1",
        "from . import swucb as other, ucb1 as plain",
        "from ..policies.ucb1 import *",
        "import os, incentive_bandits.model.policies.ucb1",
        "def f():\n    from incentive_bandits.model.policies import ucb1",
        "if TYPE_CHECKING: pass\nelse: from . import ucb1",
        "import incentive_bandits as ib",
        "importlib.import_module('incentive_bandits.model.policies.' + name)",
        "importlib.import_module(f'incentive_bandits.model.policies.{name}')",
        "importlib.import_module('.' + name, __package__)",
        "__import__(name)",
    ],
)
def test_a_policy_that_borrows_from_another_depends_on_it(edit, line):
    edit("model/policies/ducb.py", f"\n{line}\n")
    assert moves(edit, DUCB, "model/policies/ucb1.py")


def test_a_data_file_in_another_folder_counts_if_it_is_named(edit):
    assert not moves(edit, DUCB, "paper/published.csv")
    edit("model/policies/ducb.py", "\nTABLE = PACKAGE / 'paper' / 'published.csv'\n")
    assert moves(edit, DUCB, "paper/published.csv")


@pytest.mark.parametrize(
    ("code", "expected"), [(b"import math", False), (b"from incentive_bandits import Policy", True)]
)
def test_a_users_file_depends_on_the_library_if_it_imports_it(edit, code, expected):
    before = fingerprint.of_file("mine.py", code)
    edit("paper/figure5.py")
    assert fingerprint.of_file("mine.py", code) == before
    edit("model/policies/frugal.py")
    assert (fingerprint.of_file("mine.py", code) != before) == expected


def test_a_damaged_memory_of_parsed_source_is_ignored(tmp_path, monkeypatch):
    saves = []
    monkeypatch.setattr(source.atexit, "register", lambda save, count: saves.append((save, count)))
    monkeypatch.setattr(source, "_known", {})
    source.remember_in(tmp_path)
    source.code_of(b"x = 1  # One.")
    save, count = saves.pop()
    save(count)
    (file,) = tmp_path.iterdir()
    for content, known in ((file.read_bytes(), ["x = 1"]), (file.read_bytes()[:-3], [])):
        file.write_bytes(content)
        source._known.clear()
        source.remember_in(tmp_path)
        assert list(source._known.values()) == known


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a library's records on the path, and return the fingerprint of a file of source."""
    monkeypatch.setattr(libraries, "_SEARCH_PATH", [str(tmp_path)])

    def install(text, name, version, module, requires=""):
        folder = tmp_path / f"{name}.dist-info"
        folder.mkdir(exist_ok=True)
        (folder / "METADATA").write_text(f"Name: {name}\nVersion: {version}\n{requires}")
        (folder / "RECORD").write_text(f"{module}/__init__.py,,\n")
        libraries._installed.cache_clear()
        return fingerprint.of_file("mine.py", text.encode())

    yield install
    libraries._installed.cache_clear()


@pytest.mark.parametrize(
    "text",
    [
        "import os, used.part as p",
        "def f():\n    from used.part import x",
        "if True: import used",
        'importlib.import_module("used")',
    ],
)
def test_only_the_libraries_that_the_code_uses_count(install, text):
    requires = 'Requires-Dist: Needed_Too>=1\nRequires-Dist: optional; extra == "docs"\n'
    install(text, "needed-too", 1, "needed")
    before = install(text, "Unlike", 1, "used", requires)
    assert install(text, "unrelated", 1, "other") == before
    assert install(text, "used-stubs", 1, "used-stubs") == before
    assert install(text, "optional", 1, "optional") == before
    assert (newer := install(text, "Unlike", 2, "used", requires)) != before
    assert install(text, "needed-too", 2, "needed") != newer


def test_stray_records_do_not_count(install, tmp_path):
    text = "import used, incentive_bandits.support"
    before = install(text, "Unlike", 1, "used")
    (tmp_path / "empty.egg-info").mkdir()
    assert install(text, "incentive-bandits", 9, "incentive_bandits") == before


def test_the_simulator_relies_on_numba_and_not_on_the_plotting_libraries():
    files = fingerprint.files_behind("incentive_bandits.model.kernel")
    used = libraries.versions_behind(name for file in files for name in fingerprint._imports(file))
    assert {"llvmlite", "numba", "numpy"} <= set(used) and "matplotlib" not in used


def test_code_that_is_not_what_the_workflow_found_is_refused(monkeypatch):
    fingerprint.check_unedited(FIGURE, expected=fingerprint.of_modules(FIGURE))
    with pytest.raises(InputError, match="changed while the workflow"):
        fingerprint.check_unedited(FIGURE, expected="another")
    monkeypatch.setitem(fingerprint._FILES, "display/style.py", b"EARLIER = 1")
    with pytest.raises(InputError, match="changed while the workflow"):
        fingerprint.check_unedited(FIGURE)
