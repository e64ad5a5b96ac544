"""What a run prints, and whether it tells when the results have changed."""

import re
import shutil
import subprocess
import sys

import pytest
from helpers import Checkout, git

pytestmark = pytest.mark.slow

CONFIG = """
protocols: [as_written]
paper: {table3: {budgets: [24]}, table1: {}}
audit: {}
"""
ANSWER = "Compared with the committed results: "
THOMPSON = "src/incentive_bandits/model/policies/thompson.py"
PRIOR = "1 + wins, 1 +", "2 + wins, 2 +"


def answer(output):
    (line,) = re.findall(f"^{ANSWER}(.*)", output, re.MULTILINE)
    return line


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    """A project with its results, and with no trace of the run that made them."""
    checkout = Checkout(tmp_path_factory.mktemp("shipped"), "small.yaml")
    (checkout.folder / "small.yaml").write_text(CONFIG)
    assert "not compared" in checkout.run(brief=True)
    for folder in ("results", ".snakemake"):
        shutil.rmtree(checkout.folder / folder)
    return checkout.folder


@pytest.fixture
def unpacked(shipped, tmp_path):
    checkout = Checkout.__new__(Checkout)
    checkout.folder, checkout.config = shutil.copytree(shipped, tmp_path / "copy"), "small.yaml"
    return checkout


def test_a_clone_tells_the_same_results_from_another_seed_and_from_a_bug(unpacked):
    for command in ("init", "add .", "commit -m Results"):
        git(unpacked.folder, *command.split())
    output = unpacked.run(brief=True)
    assert output.endswith(f"{ANSWER}identical\n") and "tables match" in output
    assert len(output.splitlines()) < 40 and "jobid" not in output
    (log,) = (unpacked.folder / ".snakemake/log").iterdir()
    assert "Finished jobid" in log.read_text()

    again = unpacked.run(brief=True)
    assert "Nothing to be done" in again and again.endswith(f"{ANSWER}identical\n")
    other = unpacked.run("paper", "--config", "seed=5", "figures_dir=results/5", brief=True)
    assert answer(other) == "within sampling error"

    unpacked.edit(THOMPSON, *PRIOR)
    for _ in range(2):
        output = unpacked.run("paper", brief=True)
        assert answer(output) == "different"
        assert "Moved further: as_written: Thompson sampling\n" in output
        git(unpacked.folder, "checkout", "paper_figures")
    command = [sys.executable, "-m", "incentive_bandits", "changes"]
    for folder, more in [(unpacked.folder, []), (unpacked.folder.parent, [unpacked.folder.name])]:
        done = subprocess.run([*command, *more], cwd=folder, text=True, capture_output=True)
        assert done.returncode == 2 and not done.stdout
        assert "not what the workflow last wrote" in done.stderr


def test_a_run_that_leaves_jobs_out_speaks_only_of_what_is_current(unpacked):
    assert answer(unpacked.run("paper", "--until", "table3", brief=True)) == "identical"
    arguments = "paper", "--config", "seed=5", "--omit-from", "simulate", "compile"
    assert answer(output := unpacked.run(*arguments, brief=True)) == "nothing to compare"
    assert "still out of date" in output


def test_without_git_the_answer_holds_after_the_shipped_files_are_overwritten(unpacked):
    unpacked.edit(THOMPSON, *PRIOR)
    assert answer(output := unpacked.run("table3", brief=True)) == "different"
    assert "Compared 1 CSV file: as_written/table3.csv" in output
    assert "The report there is out of date" in output and "Verdict (" not in output
    shutil.rmtree(unpacked.folder / "results")
    assert answer(output := unpacked.run(brief=True)) == "different" and "out of date" not in output
    unpacked.edit(THOMPSON, *PRIOR[::-1])
    assert answer(output := unpacked.run("paper", brief=True)) == "identical"
    assert "The report there is out of date" in output


def test_errors_and_dry_runs_show_their_jobs(unpacked):
    output = unpacked.run("--dry-run", brief=True)
    assert "Job stats" in output and "rule table3:" in output and ANSWER not in output
    unpacked.edit("src/incentive_bandits/paper/table1.py", "def render(", "def render(more, ")
    output = unpacked.run("table1", brief=True, fails=True)
    assert "Error in rule table1" in output and "TypeError" in output and ANSWER not in output
