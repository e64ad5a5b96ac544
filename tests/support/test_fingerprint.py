"""Which edits change which fingerprints."""

import tomllib

import pytest
from helpers import ROOT

from incentive_bandits import InputError
from incentive_bandits.support import fingerprint, libraries

DUCB, FIGURE, STUDY = "model.policies.ducb", "paper.figures.figure5", "studies.drift.analysis"
MODULES = (DUCB, "inputs.user_files", STUDY, FIGURE, "report.page")


@pytest.fixture
def changed_by(monkeypatch):
    """The modules whose fingerprints move when text is added to a file."""
    monkeypatch.setattr(fingerprint, "_FILES", dict(fingerprint._FILES))

    def forget():
        for function in vars(fingerprint).values():
            getattr(function, "cache_clear", int)()

    def prints():
        forget()
        return [fingerprint.of_module(f"incentive_bandits.{module}") for module in MODULES]

    def edit(file, text="\nEDITED = 1\n"):
        before = prints()
        fingerprint._FILES[file] = fingerprint._FILES.get(file, b"") + text.encode()
        return [m for m, old, new in zip(MODULES, before, prints(), strict=True) if old != new]

    yield edit
    forget()


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("model/kernel.py", MODULES),
        ("model/plug/custom.py", MODULES),
        ("model/brand_new.dat", MODULES),
        ("model/policies/ducb.py", MODULES),
        ("model/policies/ucb1.py", MODULES[1:]),
        ("display/parts.html.jinja", MODULES[2:]),
        ("studies/growth/figure.py", MODULES[3:]),
        ("paper/figures/figure5.py", MODULES[3:]),
        ("paper/figures/figure6.py", MODULES[4:]),
        ("cli.py", ()),
    ],
)
def test_an_edit_reaches_what_can_depend_on_it(changed_by, file, expected):
    assert changed_by(file) == list(expected)
    assert changed_by("model/kernel.py", '\n# A comment.\n"""And a docstring."""\n') == []


@pytest.mark.parametrize(
    "line",
    [
        "from .ucb1 import UCB1",
        "from incentive_bandits.model.policies import ucb1",
        "importlib.import_module('incentive_bandits.model.policies.' + name)",
    ],
)
def test_a_policy_that_borrows_from_another_depends_on_it(changed_by, line):
    changed_by("model/policies/ducb.py", f"\n{line}\n")
    assert DUCB in changed_by("model/policies/ucb1.py")


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a library's records on the path, and return the fingerprint of a file of source."""
    monkeypatch.setattr(libraries, "_SEARCH_PATH", [str(tmp_path)])

    def install(source, name, version, module, requires=""):
        folder = tmp_path / f"{name}.dist-info"
        folder.mkdir(exist_ok=True)
        (folder / "METADATA").write_text(f"Name: {name}\nVersion: {version}\n{requires}")
        (folder / "RECORD").write_text(f"{module}/__init__.py,,\n")
        libraries._installed.cache_clear()
        return fingerprint.of_file("mine.py", source.encode())

    yield install
    libraries._installed.cache_clear()


@pytest.mark.parametrize(
    "source",
    [
        "import os, used.part as p",
        "def f():\n    from used.part import x",
        "if True: import used",
        'importlib.import_module("used")',
    ],
)
def test_only_the_libraries_that_the_code_uses_count(install, source):
    requires = 'Requires-Dist: Needed_Too>=1\nRequires-Dist: optional; extra == "docs"\n'
    install(source, "needed-too", 1, "needed")
    before = install(source, "Unlike", 1, "used", requires)
    assert install(source, "unrelated", 1, "other") == before
    assert install(source, "used-stubs", 1, "used-stubs") == before
    assert install(source, "optional", 1, "optional") == before
    assert (newer := install(source, "Unlike", 2, "used", requires)) != before
    assert install(source, "needed-too", 2, "needed") != newer


def test_stray_records_do_not_count(install, tmp_path):
    source = "import used, incentive_bandits"
    before = install(source, "Unlike", 1, "used")
    (tmp_path / "empty.egg-info").mkdir()
    assert install(source, "incentive-bandits", 9, "incentive_bandits") == before


def test_the_simulator_relies_on_numba_and_not_on_the_plotting_libraries():
    code = fingerprint._code(fingerprint._FILES["model/kernel.py"])
    assert set(libraries.versions_behind(code)) == {"llvmlite", "numba", "numpy"}


def test_code_that_is_not_what_the_workflow_found_is_refused(monkeypatch):
    name = f"incentive_bandits.{FIGURE}"
    fingerprint.check_unedited(name, fingerprint.of_module(name))
    with pytest.raises(InputError, match="changed while the workflow"):
        fingerprint.check_unedited(name, "another")
    monkeypatch.setitem(fingerprint._FILES, "display/style.py", b"EARLIER = 1")
    with pytest.raises(InputError, match="changed while the workflow"):
        fingerprint.check_unedited(name)


def test_the_layers_are_those_that_lint_enforces():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    ours = [layer for layer in fingerprint.LAYERS if "/" not in layer]
    assert contracts["contracts"][0]["layers"][::-1][: len(ours)] == ours
