"""What `make` installs, and with what. The installers are stand-ins that keep a record."""

import importlib.util
import shutil
import subprocess
import sys
import tomllib

import pytest
from helpers import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def pins(file):
    lines = (ROOT / file).read_text().splitlines()
    found = [Requirement(line) for line in lines if not line.startswith("#")]
    return {(pin.name, str(pin.specifier)) for pin in found}


def test_the_paper_gets_all_that_the_package_needs_at_the_same_pins():
    few, needed = (
        pins("requirements-paper.txt"),
        tomllib.loads((ROOT / "pyproject.toml").read_text()),
    )
    names = {canonicalize_name(Requirement(d).name) for d in needed["project"]["dependencies"]}
    assert few < pins("requirements.txt") and names <= dict(few).keys()
    assert not dict(few).keys() & {"jupyterlab", "pytest", "pyarrow"}


@pytest.fixture
def script(tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("install", ROOT / "workflow/scripts/install.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    for name in ("pyproject.toml", *module.PINS.values()):
        shutil.copy(ROOT / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    module.calls, module.failing, module.config, module.made_by = [], "", "", None

    def call(command):
        module.calls.append(("uv" if command[0] == "uv" else "pip", command[-1]))
        return module.calls[-1][0] == module.failing

    def create(keep):
        shutil.rmtree(module.VENV, ignore_errors=True)
        module.VENV.mkdir()
        module.made_by = sys.executable

    def printed(python, *arguments):
        if "config" in arguments:
            return module.config
        return module.made_by if python == module.PYTHON else python

    monkeypatch.setattr(module.subprocess, "call", call)
    monkeypatch.setattr(module.shutil, "which", lambda name, path=None: name)
    module.create, module.printed = create, printed
    return module


def lists(script):
    return [(installer, file) for installer, file in script.calls if file != "."]


def test_each_part_is_installed_once_and_again_for_another_python(script, monkeypatch):
    for part in ("paper", "paper", "everything", "paper", "everything"):
        script.main(part)
    assert lists(script) == [("uv", "requirements-paper.txt"), ("uv", "requirements.txt")]
    monkeypatch.setattr(sys, "executable", "other")
    script.main("paper")
    assert script.made_by == "other" and len(lists(script)) == 3


@pytest.mark.parametrize(
    ("failing", "config", "used"),
    [("uv", "", ["uv", "pip"]), ("", "global.index-url='mirror'", ["pip"])],
)
def test_pip_takes_over_if_uv_fails_or_would_miss_a_mirror(script, failing, config, used):
    script.failing, script.config = failing, config
    script.main("paper")
    assert [installer for installer, _ in lists(script)] == used


@pytest.mark.parametrize(("fetched", "used"), [("uv", "uv"), (None, "pip")])
def test_without_uv_pip_fetches_it_or_else_does_the_work(script, monkeypatch, fetched, used):
    monkeypatch.setattr(script.shutil, "which", lambda name, path=None: path and fetched)
    script.main("paper")
    assert lists(script) == [(used, "requirements-paper.txt")]
    assert [file.name for file in script.VENV.iterdir()] == ["installed-paper"]


def test_a_failed_installation_is_tried_again(script, monkeypatch):
    monkeypatch.setattr(script.shutil, "which", lambda name, path=None: None)
    script.failing = "pip"
    with pytest.raises(SystemExit, match="installation failed"):
        script.main("paper")
    script.failing = ""
    script.main("paper")
    assert len(lists(script)) == 2


@pytest.mark.slow
def test_an_environment_without_pip_gets_it_and_loses_nothing(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / ".venv"], check=True)
    (tmp_path / ".venv/mine").touch()
    command = [sys.executable, ROOT / "workflow/scripts/install.py", "paper"]
    # It stops at the pins, which this folder lacks.
    assert b"pyproject.toml" in subprocess.run(command, cwd=tmp_path, capture_output=True).stderr
    assert (tmp_path / ".venv/mine").exists() and (tmp_path / ".venv/bin/pip3").exists()
