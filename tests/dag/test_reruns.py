"""Exactly what changed is rerun, shown on the real workflow."""

import os
import re
import shutil
import signal
import subprocess
from collections import Counter

import pandas as pd
import pytest
from helpers import Checkout, contents

from incentive_bandits.cli import main

pytestmark = pytest.mark.slow

SMALL = """
repetitions: 20
protocols: [as_published]
paper: {table2: {breakpoints: [1, 2]}, figure5: {}, figure6: {}}
audit: {}
"""
RUNS = 9
MODEL = "src/incentive_bandits/model"


def small(folder):
    checkout = Checkout(folder, "small.yaml")
    (folder / "small.yaml").write_text(SMALL)
    return checkout


def ran(output):
    return Counter(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", output))


def simulated(output):
    return Counter(re.findall(r"Job \d+: simulate (\w+)-", output))


def figures(checkout):
    return contents(checkout.folder / "paper_figures")


def git(checkout, *arguments):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    subprocess.run(
        ["git", *identity, *arguments], cwd=checkout.folder, check=True, capture_output=True
    )


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    checkout = small(tmp_path_factory.mktemp("reruns"))
    assert ran(checkout.run())["simulate"] == RUNS
    checkout.expected = figures(checkout)
    (checkout.folder / ".gitignore").write_text("results\n.snakemake\n")
    git(checkout, "init", "-b", "main")
    git(checkout, "add", ".")
    git(checkout, "commit", "-m", "Start")
    return checkout


@pytest.fixture
def built(original):
    """Each test ends by going back, which must restore every byte and simulate nothing."""
    yield original
    git(original, "checkout", "--force", "main")
    git(original, "clean", "-fd")
    assert ran(original.run())["simulate"] == 0
    assert figures(original) == original.expected


def test_a_second_run_and_a_touch_do_nothing(built):
    output = built.run()
    assert "Nothing to be done" in output and "tables match" in output
    for folder in ("src", "config", "workflow"):
        for file in (built.folder / folder).rglob("*"):
            file.touch()
    assert "Nothing to be done" in built.run()


def test_a_comment_and_an_editors_backup_do_nothing(built):
    built.edit(f"{MODEL}/kernel.py", "import numba", "# A remark.\nimport numba")
    built.edit(f"{MODEL}/kernel.py", "The step loop", "The loop")
    for name in ("kernel.py~", ".kernel.py.swp", "#kernel.py#", "kernel.py.orig"):
        (built.folder / MODEL / name).write_text("half of (")
    assert "Nothing to be done" in built.run()


def test_an_items_name_builds_it_and_forces_it(built):
    (built.folder / "paper_figures/as_published/table2.tex").unlink()
    output = built.run("table2")
    assert ran(output) == {"table2": 1}
    assert "  paper_figures/as_published/table2.md" in output.rpartition("(100%) done")[2]
    assert set(ran(built.run("-R", "figure5"))) == {"figure5", "report", "all"}
    assert "does not select table3" in built.run("table3", fails=True)


def test_a_dry_run_deletes_nothing_and_changes_no_result(built):
    run = next((built.folder / "results/runs").iterdir())
    whole = run.read_bytes()
    run.write_bytes(whole[:5000])
    built.edit("src/incentive_bandits/display/style.py", "#222222", "#004400")
    before = contents(built.folder / "results")
    assert "This was a dry-run" in built.run("--dry-run")
    assert before.items() <= contents(built.folder / "results").items()
    assert figures(built) == built.expected
    run.write_bytes(whole)
    for ticket in (built.folder / ".snakemake/fingerprints/truncated").iterdir():
        ticket.unlink()


def test_a_failing_figure_is_loud_and_keeps_the_old_one(built):
    built.edit("src/incentive_bandits/paper/figures/figure5.py", "Sheet(", "Sheet(1 / 0 + ")
    assert "ZeroDivisionError" in built.run(fails=True)
    assert figures(built) == built.expected


def test_a_fresh_clone_simulates_and_redraws_everything(original, tmp_path):
    git(original, "clone", ".", str(tmp_path / "clone"))
    clone = Checkout.__new__(Checkout)
    clone.folder, clone.config = tmp_path / "clone", original.config
    jobs = ran(clone.run())
    assert (jobs["simulate"], jobs["figure5"], jobs["figure6"], jobs["table2"]) == (RUNS, 1, 1, 1)
    assert figures(clone) == original.expected


def test_an_edit_to_one_policy_on_a_branch_reruns_that_policy_alone(built):
    git(built, "checkout", "-B", "experiment")
    built.edit(f"{MODEL}/policies/ducb.py", "4.0 *", "9.0 *")
    assert simulated(built.run()) == {"ducb": 2}
    git(built, "commit", "-am", "Edit")
    assert figures(built)["comparison.csv"] != built.expected["comparison.csv"]


def test_an_edit_to_one_figure_redraws_that_figure_alone(built):
    built.edit("src/incentive_bandits/paper/figures/figure5.py", "Sheet(", "Sheet(1 + ")
    assert set(ran(built.run())) == {"figure5", "report", "all"}
    assert figures(built)["as_published/figure5.pdf"] != built.expected["as_published/figure5.pdf"]


def test_an_edit_to_the_style_redraws_every_figure_and_simulates_nothing(built):
    built.edit("src/incentive_bandits/display/style.py", "#222222", "#004400")
    jobs = set(ran(built.run()))
    assert {"figure5", "figure6", "comparison_figure", "report"} <= jobs and "simulate" not in jobs


def test_an_edit_to_a_template_rebuilds_the_report(built):
    built.edit("src/incentive_bandits/report/report.html.jinja", "How this page was made", "Method")
    assert set(ran(built.run())) == {"report", "all"}


def test_an_edit_to_one_setting_reruns_only_its_runs(built):
    built.edit("config/config.yaml", "breakpoints: 2, gamma_c: 10", "breakpoints: 2, gamma_c: 12")
    assert simulated(built.run()) == {"ducb": 1}


def test_a_seed_on_the_command_line_takes_effect(built):
    assert ran(built.run("--config", "seed=5"))["simulate"] == RUNS
    assert b"seed 5" in figures(built)["verdict.txt"]
    assert figures(built)["comparison.csv"] != built.expected["comparison.csv"]


def test_an_altered_output_is_rebuilt_even_without_snakemakes_records(built):
    (built.folder / "paper_figures/as_published/figure5.csv").write_text("policy,metric\n")
    shutil.rmtree(built.folder / ".snakemake")
    built.run()
    assert figures(built) == built.expected


def test_a_truncated_or_missing_run_is_rebuilt(built):
    runs = sorted((built.folder / "results/runs").iterdir(), key=os.path.getmtime)
    runs[0].write_bytes(runs[0].read_bytes()[:5000])
    runs[1].unlink()
    assert ran(built.run())["simulate"] == 2
    assert figures(built) == built.expected


def test_a_damaged_compiled_kernel_is_compiled_again(built):
    for file in (built.folder / "results/compiled").rglob("*.nbc"):
        file.write_bytes(file.read_bytes()[:100])
    built.run("--forcerun", "simulate")
    assert figures(built) == built.expected


def test_a_bad_config_is_refused_before_any_job(built):
    output = built.run("--config", "sead=5", fails=True)
    assert "Did you mean 'seed'" in output and "Traceback" not in output and not ran(output)


def test_the_same_command_resumes_after_a_kill(original, tmp_path):
    checkout = small(tmp_path)
    process, finished = checkout.start(cores=2), 0
    for line in process.stdout:
        finished += ran(line)["simulate"]
        if finished == 3:
            os.killpg(process.pid, signal.SIGKILL)
            break
    process.communicate()
    assert "report.html" not in figures(checkout)
    assert ran(checkout.run())["simulate"] <= RUNS - 3
    assert figures(checkout) == original.expected


def test_snakemake_lists_changed_params_and_no_others(built):
    assert "paper_figures/" not in built.run("--list-changes", "params")
    built.edit("small.yaml", "repetitions: 20", "repetitions: 21")
    assert "verdict.txt" in built.run("--list-changes", "params")


def test_settings_take_effect_even_if_snakemake_goes_by_times_alone(built):
    built.run("--config", "seed=5")
    built.run("--rerun-triggers", "mtime")
    assert figures(built) == built.expected


def test_a_users_own_readme_is_left_alone(built):
    (built.folder / "mine").mkdir()
    (built.folder / "mine/README.md").write_text("Mine")
    built.run("--config", "figures_dir=mine")
    assert contents(built.folder / "mine") == built.expected | {"README.md": b"Mine"}


def test_a_failed_job_is_not_taken_for_done_once_its_code_is_mended(built):
    """Snakemake forgets the params of a job that fails, and would trust its old output."""
    built.edit("src/incentive_bandits/paper/figures/figure5.py", "def draw(", "def drew(")
    built.run("figure5", fails=True)
    built.edit("src/incentive_bandits/paper/figures/figure5.py", "def drew(", "def draw(")
    assert ran(built.run("figure5")) == {"figure5": 1}


def test_a_study_simulates_only_the_runs_that_are_new(built):
    study = "audit: {tuning: {breakpoints: [1], gamma_c: [15], tau_c: [1], repetitions: 4}}"
    built.edit("small.yaml", "audit: {}", study)
    assert ran(built.run("audit"))["simulate_study"] == 3
    logs = built.folder / "results/logs/simulate_study"
    shutil.rmtree(logs)
    built.edit("small.yaml", "gamma_c: [15]", "gamma_c: [15, 40]")
    assert ran(built.run("audit"))["simulate_study"] == 1
    (log,) = (file.read_text() for file in logs.iterdir())
    assert (log.count(": simulated in"), log.count(": copied")) == (2, 4)
    reused = figures(built)["audit/tuning_grid.csv"]
    shutil.rmtree(built.folder / "results/studies")
    built.run("audit")
    assert figures(built)["audit/tuning_grid.csv"] == reused


def test_experiment_files_go_through_the_dag(built, tmp_path):
    file = built.folder / "config/examples/rexp3.yaml"
    built.edit(file, "[2_000, 8_000, 32_000, 128_000]", "[200, 400]")
    built.edit("small.yaml", "audit: {}", "audit: {}\nexperiments: [config/examples/rexp3.yaml]")
    assert simulated(built.run("experiments")) == {"custom": 2, "ucb1": 2, "epsilon_greedy": 2}
    folder = built.folder / "paper_figures/experiments/rexp3"
    assert main(["run", str(file), "--out", str(tmp_path)]) == 0
    assert contents(folder) == contents(tmp_path)

    built.edit("config/examples/rexp3.py", "(math.e - 1)", "(math.e + 9)")
    assert simulated(built.run("experiments")) == {"custom": 2}
    moved = pd.read_csv(folder / "summary.csv") != pd.read_csv(tmp_path / "summary.csv")
    assert moved["mean"].tolist() == [True] * 6 + [False] * 12
