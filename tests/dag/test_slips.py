"""A newcomer's slips around the workflow. Each works, or is refused in one line."""

import errno
import os
import shutil
import signal
import subprocess
import sys

import pytest
from helpers import ROOT, Checkout, planned

from incentive_bandits import InputError
from incentive_bandits.dag import setup, studies
from incentive_bandits.dag.config import load_config
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import explained

CONFIG = """
repetitions: 4
protocols: {as_written: {abrupt: {policies: {%s}}}}
paper: {table2: {breakpoints: [1]}, table1: {}}
audit: {}
"""
slow = pytest.mark.slow


@pytest.fixture
def checkout(tmp_path):
    (tmp_path / "small.yaml").write_text(CONFIG % "")
    return Checkout(tmp_path, "small.yaml")


def with_policy(checkout, file, code):
    (checkout.folder / file).write_text(code)
    entry = f"mine: {{kind: custom, use: '{file}:choose'}}"
    (checkout.folder / "small.yaml").write_text(CONFIG % entry)


def figures_dir(value):
    return load_config([ROOT / "config/config.yaml"], {"figures_dir": value})[0].figures_dir


@pytest.mark.parametrize(
    "flags",
    ["--config a=1 --config b=2", "-C a=1 --config=b=2", "--configfile a --configfiles b"],
)
def test_a_flag_that_would_be_dropped_is_refused(flags):
    setup.check_flags(["--config", "a=1", "b=2", "--configfile", "a", "b", "-c", "2"])
    with pytest.raises(InputError, match="Give it once"):
        setup.check_flags(flags.split())


def test_a_folder_is_expanded_and_spelt_plainly(monkeypatch):
    monkeypatch.setenv("SCRATCH", "/scratch")
    assert {figures_dir(f"{name}/f") for name in ("$SCRATCH", "${SCRATCH}")} == {"/scratch/f"}
    assert {figures_dir(name) for name in ("./out", "out/", "out//.", "a/../out")} == {"out"}
    monkeypatch.delenv("SCRATCH")
    with pytest.raises(InputError, match="variable SCRATCH"):
        figures_dir("$SCRATCH/f")


def test_protocols_that_are_all_commented_out_are_refused_by_their_line(tmp_path):
    (tmp_path / "mine.yaml").write_text("seed: 1\nprotocols:\n#  as_written: {}\n")
    with pytest.raises(InputError, match="line 2: protocols: this is empty"):
        planned(tmp_path / "mine.yaml")


@pytest.mark.parametrize("link", ["results", "results/runs"])
def test_a_broken_link_is_named(tmp_path, link):
    (tmp_path / link).parent.mkdir(exist_ok=True)
    (tmp_path / link).symlink_to("gone")
    with pytest.raises(InputError, match=f"{link} is a link to gone"):
        setup.check_folders(tmp_path / "results")


@pytest.mark.parametrize(
    ("number", "remedy"), [(errno.ENOSPC, "Free some space"), (errno.EROFS, "snakemake -d")]
)
def test_a_disk_that_cannot_be_written_gets_a_remedy(number, remedy):
    with pytest.raises(InputError, match=f"cannot write a.csv: .*{remedy}"), explained():
        raise OSError(number, os.strerror(number), "a.csv")


def test_a_missing_library_names_the_set_up(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(InputError, match=r"lacks pandas\. Run `make setup"):
        setup.check_libraries()


def test_a_study_without_a_template_or_with_anothers_figure_is_refused(monkeypatch, tmp_path):
    studies.check_declarations()
    with monkeypatch.context() as patch:
        patch.setattr(fingerprint, "PACKAGE", tmp_path)
        with pytest.raises(InputError, match=r"write .*growth\.md\.jinja"):
            studies.check_declarations()
    monkeypatch.setitem(studies.STUDIES["drift"].figures, "oracle", None)
    with pytest.raises(InputError, match="oracle and drift both have figures named 'oracle'"):
        studies.check_declarations()


@slow
def test_the_paper_needs_none_of_our_studies_and_no_file_shadows_a_library(checkout):
    for folder in ("audit", "beyond", "study", "report"):
        shutil.rmtree(checkout.folder / "src/incentive_bandits" / folder)
    for name in ("numba", "statistics", "tempfile"):
        (checkout.folder / f"{name}.py").write_text("raise SystemExit('shadowed')")
    with_policy(checkout, "random.py", "def choose(bandit, rng): return 0")
    checkout.edit("small.yaml", "table1: {}", "table3: {budgets: [3]}, table1: {}")
    checkout.edit("small.yaml", "table1: {}", ", ".join(f"figure{n}: {{}}" for n in range(1, 7)))
    assert "tables match" in checkout.run("paper", "--config", "figures_dir=./out", cores=2)
    assert "regret_mine" in (checkout.folder / "out/as_written/table2.csv").read_text()
    plain = "--workflow-profile", "none", "--config", "figures_dir=./out"
    assert "(Rule: table1)" in checkout.run("./out/table1.tex", *plain)


@slow
def test_hidden_files_are_not_notebooks(checkout):
    (checkout.folder / "notebooks/._01_incentive_loop.ipynb").write_bytes(b"\0")
    output = checkout.run("notebooks", "--dry-run")
    assert "01_incentive_loop" in output and "._01" not in output


@slow
def test_two_seeds_run_at_once(checkout):
    runs = [checkout.start("paper", "--config", f"seed={n}", f"figures_dir=s{n}") for n in (1, 2)]
    for seed, run in enumerate(runs, start=1):
        assert f"Verdict (seed {seed}," in run.communicate()[0] and run.returncode == 0


@slow
def test_a_full_disk_gets_one_line(checkout):
    full = "raise OSError(28, 'No space left on device')\n            partial.write_bytes("
    checkout.edit("src/incentive_bandits/support/files.py", "partial.write_bytes(", full)
    output = checkout.run("paper", brief=True, fails=True)
    assert output.count("the disk is full") == 1 and len(output.splitlines()) < 12


@slow
def test_a_policy_with_an_endless_loop_is_named(checkout):
    checkout.edit("src/incentive_bandits/dag/jobs.py", "PATIENCE = 10", "PATIENCE = 0")
    code = "def choose(bandit, rng):\n    while rng.random() < 2:\n        pass\n    return 0"
    with_policy(checkout, "mine.py", code)
    process = checkout.start("table2")
    notice = next(line for line in process.stdout if "Still trying" in line)
    os.killpg(process.pid, signal.SIGINT)
    process.communicate()
    assert "policy 'mine'" in notice and process.returncode == 130


@slow
def test_a_crash_under_run_is_put_down_to_the_users_code(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import numba\n"
        "@numba.njit('f8(f8)')\n"
        "def deeper(x): return x if x < 0 else deeper(x + 1) / deeper(x + 2)\n"
        "def choose(bandit, rng): return int(deeper(1.0))\n"
    )
    (tmp_path / "e.yaml").write_text(
        "{seed: 1, horizon: 9, repetitions: 2, environment: {kind: abrupt, breakpoints: 0},"
        " policies: {mine: {kind: custom, use: 'mine.py:choose'}}}"
    )
    command = [sys.executable, "-m", "incentive_bandits", "run", "e.yaml", "--out", "out"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "Your own code may have crashed it" in done.stderr
