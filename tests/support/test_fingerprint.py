"""Which edits change which fingerprints."""

import tomllib

import pytest
from helpers import ROOT

from incentive_bandits.support import fingerprint

DUCB, FIGURE, STUDY = "model.policies.ducb", "paper.figures.figure5", "studies.drift.analysis"
MODULES = (DUCB, "inputs.user_files", STUDY, FIGURE, "report.page")


@pytest.fixture
def changed_by(monkeypatch):
    """The modules whose fingerprints move when text is added to a file."""
    monkeypatch.setattr(fingerprint, "_FILES", dict(fingerprint._FILES))

    def forget():
        fingerprint.of_module.cache_clear()
        fingerprint._meaning.cache_clear()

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


def test_any_librarys_version_counts_whatever_its_modules_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "_SEARCH_PATH", [str(tmp_path)])
    (tmp_path / "Unlike-1.dist-info").mkdir()
    seen = set()
    for version in (1, 2):
        (tmp_path / "Unlike-1.dist-info/METADATA").write_text(f"Name: Unlike\nVersion: {version}")
        seen.add(fingerprint.of_libraries.__wrapped__())
    assert len(seen) == 2


def test_the_layers_are_those_that_lint_enforces():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    ours = [layer for layer in fingerprint.LAYERS if "/" not in layer]
    assert contracts["contracts"][0]["layers"][::-1][: len(ours)] == ours
