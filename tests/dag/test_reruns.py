"""What Snakemake reruns, shown on the real workflow. test_reach.py has the edits to code."""

import os
import re
import shutil
import signal
import time
from collections import Counter

import pandas as pd
import pytest
from helpers import Checkout, contents, git

from incentive_bandits.cli import main

pytestmark = pytest.mark.slow

SMALL = """
repetitions: 20
protocols: [as_published]
paper: {table2: {breakpoints: [1, 2]}, figure5: {}, table1: {}}
audit: {}
"""
RUNS = 9
SOURCE = "src/incentive_bandits"
TABLE = "as_published/table2.csv"


def ran(output):
    jobs = Counter(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", output))
    return Counter({rule: count for rule, count in jobs.items() if rule != "compile"})


def simulated(output):
    return Counter(re.findall(r"Job \d+: simulate (\w+)-", output))


def figures(checkout):
    return contents(checkout.folder / "paper_figures")


def as_if_cloned(checkout):
    for folder in ("results", ".snakemake"):
        shutil.rmtree(checkout.folder / folder)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    checkout = Checkout(tmp_path_factory.mktemp("reruns"), "small.yaml")
    (checkout.folder / "small.yaml").write_text(SMALL)
    assert ran(checkout.run())["simulate"] == RUNS
    checkout.expected = figures(checkout)
    checkout.saved = shutil.copytree(checkout.folder, tmp_path_factory.mktemp("saved") / "copy")
    return checkout


@pytest.fixture
def built(original):
    yield original
    shutil.rmtree(original.folder)
    shutil.copytree(original.saved, original.folder)


def test_a_touch_a_comment_and_an_editors_backup_do_nothing(built):
    for folder in ("src", "config", "workflow"):
        for file in (built.folder / folder).rglob("*"):
            file.touch()
    built.edit(f"{SOURCE}/model/kernel.py", "import numba", "# A remark.\nimport numba")
    built.edit(f"{SOURCE}/model/kernel.py", "The step loop", "The loop")
    for name in ("kernel.py~", ".kernel.py.swp", "#kernel.py#", "kernel.py.orig"):
        (built.folder / SOURCE / "model" / name).write_text("half of (")
    assert "Nothing to be done" in built.run()


def test_an_items_name_builds_it_and_forces_it(built):
    (built.folder / "paper_figures/as_published/table2.tex").unlink()
    assert ran(output := built.run("table2", "table1", "-R", "table1")) == {
        "table2": 1,
        "table1": 1,
    }
    assert "Verdict" not in output and figures(built) == built.expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["table3"], "does not select table3"), (["--config", "sead=5"], "Did you mean 'seed'")],
)
def test_a_bad_request_is_refused_before_any_job(built, arguments, message):
    output = built.run(*arguments, fails=True)
    assert message in output and "Traceback" not in output and not ran(output)


def test_a_dry_run_changes_no_result_and_hides_no_edit(built):
    built.edit(f"{SOURCE}/report/report.md.jinja", "Does the paper", "Does it")
    assert "This was a dry-run" in built.run("--dry-run")
    assert figures(built) == built.expected
    assert set(ran(output := built.run())) == {"report", "all"} and "tables match" in output


def test_a_failed_job_is_loud_and_is_not_taken_for_done_once_its_code_is_mended(built):
    built.edit(f"{SOURCE}/paper/table1.py", "def render(", "def render(never_given, ")
    assert "TypeError" in built.run("table1", fails=True)
    built.edit(f"{SOURCE}/paper/table1.py", "def render(never_given, ", "def render(")
    assert ran(built.run("table1")) == {"table1": 1} and figures(built) == built.expected


def test_a_fresh_clone_elsewhere_trusts_no_committed_file(original, tmp_path):
    clone = Checkout(tmp_path / "my clone", "small.yaml")
    (clone.folder / "small.yaml").write_text(SMALL)
    for name in original.expected.keys() - {"README.md"}:
        (clone.folder / "paper_figures" / name).parent.mkdir(parents=True, exist_ok=True)
        (clone.folder / "paper_figures" / name).write_text("junk")
    assert ran(clone.run(cores=1))["simulate"] == RUNS
    assert figures(clone) == original.expected


def test_an_edit_to_one_policy_on_a_branch_reruns_that_policy_alone(built):
    (built.folder / ".gitignore").write_text("results\n.snakemake\n__pycache__\n")
    for command in ("init -b main", "add .", "commit -m Start", "checkout -b experiment"):
        git(built.folder, *command.split())
    built.edit(f"{SOURCE}/model/policies/ducb.py", "4.0 *", "9.0 *")
    assert simulated(output := built.run()) == {"ducb": 2}
    assert not {"figure5", "table1"} & set(ran(output))
    assert figures(built)[TABLE] != built.expected[TABLE]
    git(built.folder, "commit", "-am", "Edit")
    git(built.folder, "checkout", "main")
    assert ran(built.run())["simulate"] == 0 and figures(built) == built.expected


def test_an_edit_to_one_figure_redraws_that_figure_alone(built):
    built.edit(f"{SOURCE}/paper/figure5.py", "def render(", "EDITED = 1\n\n\ndef render(")
    assert set(ran(built.run())) == {"aggregate_figure", "figure5", "report", "all"}


def test_an_edit_to_one_setting_reruns_only_its_runs(built):
    built.edit("config/config.yaml", "breakpoints: 2, gamma_c: 10", "breakpoints: 2, gamma_c: 12")
    assert simulated(built.run("table2")) == {"ducb": 1}


def test_a_seed_takes_effect_and_is_undone_even_if_snakemake_keeps_no_record(built):
    output = built.run("table2", "verdict", "--drop-metadata", "--config", "seed=5")
    assert ran(output)["simulate"] == 6
    assert b"seed 5" in figures(built)["verdict.txt"]
    assert figures(built)[TABLE] != built.expected[TABLE]
    built.run("compare", "--rerun-triggers", "mtime")
    assert ran(built.run("table2", "verdict", "--rerun-triggers", "mtime"))["simulate"] == 0
    assert figures(built) == built.expected


def test_a_shorter_list_of_items_takes_effect_after_the_records_are_cleaned_up(built):
    built.run("--cleanup-metadata", *(f"paper_figures/{name}" for name in built.expected))
    built.edit("small.yaml", "[1, 2]", "[1]")
    built.run("verdict")
    assert b"of 6 values" in figures(built)["verdict.txt"]


@pytest.mark.parametrize(("lost", "runs"), [(".snakemake", 0), ("results/tidy", 0), ("results", 6)])
def test_an_altered_output_is_rebuilt_once_a_folder_is_deleted(built, lost, runs):
    (built.folder / "paper_figures" / TABLE).write_text("junk")
    shutil.rmtree(built.folder / lost)
    assert (
        ran(built.run("table2", "table1", "verdict"))["simulate"] == runs
        and figures(built) == built.expected
    )


@pytest.mark.parametrize("change", ["a clone", "an edit"])
def test_touch_makes_the_next_run_do_nothing(built, change):
    if change == "a clone":
        as_if_cloned(built)
    else:
        built.edit(f"{SOURCE}/model/policies/ducb.py", "4.0 *", "9.0 *")
    built.run("--touch")
    assert "Nothing to be done" in built.run() and figures(built) == built.expected


def test_files_that_are_dated_in_the_future_are_rebuilt(built):
    (table := built.folder / "paper_figures/table1.tex").write_text("junk")
    (unrelated := table.with_name("mine.txt")).touch()
    for file in (table, unrelated, table.with_name("comparison.csv")):
        os.utime(file, (time.time() + 600,) * 2)
    assert ran(built.run("table1", "verdict")) == {"table1": 1, "compare": 1, "verdict": 1}
    assert figures(built) == built.expected | {"mine.txt": b""}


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


def test_an_output_that_is_put_back_after_its_input_changed_is_stale(built):
    built.run("compare", "--drop-metadata", "--config", "seed=5")
    for name in ("comparison.png", "comparison.pdf"):
        (built.folder / "paper_figures" / name).write_bytes(built.expected[name])
    output = built.run("comparison_figure", "--rerun-triggers", "mtime", "--config", "seed=5")
    assert ran(output) == {"comparison_figure": 1}


def test_looking_leaves_no_trace(built):
    def state():
        files = (p for top in ("results", "paper_figures") for p in (built.folder / top).rglob("*"))
        return {file: file.stat().st_mtime_ns for file in files}

    before = state()
    for flag in ("--dry-run", "--dag", "--summary"):
        built.run(flag, "--config", "seed=5")
    assert state() == before and "Nothing to be done" in built.run()


def test_the_same_command_resumes_after_a_kill(built):
    as_if_cloned(built)
    process, finished = built.start("table2", "verdict", cores=2), 0
    for line in process.stdout:
        finished += ran(line)["simulate"]
        if finished == 3:
            os.killpg(process.pid, signal.SIGKILL)
            break
    process.communicate()
    assert (again := ran(built.run("table2", "verdict")))["verdict"] and again["simulate"] <= 3
    assert figures(built) == built.expected


def test_another_folder_of_figures_disturbs_neither_this_one_nor_a_users_readme(built):
    (built.folder / "mine").mkdir()
    (built.folder / "mine/README.md").write_text("Mine")
    built.run("--config", "figures_dir=mine", "seed=5")
    assert (made := contents(built.folder / "mine")).keys() == built.expected.keys()
    assert made["README.md"] == b"Mine" and "Nothing to be done" in built.run()


def test_another_workflow_can_take_ours_as_a_module(built, tmp_path):
    (tmp_path / "Snakefile").write_text(
        "rule first:\n"
        "    input: 'thesis.tex'\n"
        "module replication:\n"
        f"    snakefile: {str(built.folder / 'Snakefile')!r}\n"
        "    config: {'repetitions': 20, 'figures_dir': 'figures', 'protocols': ['as_published'],"
        " 'paper': {'table2': {'breakpoints': [1, 2]}}, 'audit': {}}\n"
        "use rule * from replication as paper_*\n"
        "rule thesis:\n"
        "    input: 'figures/as_published/table2.tex'\n"
        "    output: 'thesis.tex'\n"
        "    shell: 'cp {input} {output}'\n"
    )
    thesis = Checkout.__new__(Checkout)
    thesis.folder, thesis.config = tmp_path, None
    assert ran(thesis.run("--force-use-threads"))["paper_simulate"] == 6
    assert (tmp_path / "thesis.tex").read_bytes() == built.expected["as_published/table2.tex"]


def test_a_researchers_policy_joins_table_2_and_an_edit_to_it_reruns_it_alone(built):
    (built.folder / "own").mkdir()
    (built.folder / "own/mine.py").write_text("def choose(bandit, rng):\n    return 7\n")
    entry = "{'my $1': {kind: custom, use: 'mine.py:choose'}}"
    protocols = f"{{as_published: {{abrupt: {{policies: {entry}}}}}}}"
    (built.folder / "own/c.yaml").write_text(SMALL.replace("[as_published]", protocols))
    own = Checkout.__new__(Checkout)
    own.folder, own.config = built.folder, "own/c.yaml"
    output = own.run(fails=True)
    assert "policy 'my $1': " in output and "arm 7" in output and "Job " not in output

    own.edit("own/mine.py", "7", "0")
    assert simulated(output := own.run("table1", "table2", "figure5", "verdict")) == {"custom": 2}
    assert not {"figure5", "table1"} & set(ran(output))
    for name in ("verdict.txt", "comparison.csv"):
        assert figures(own)[name] == built.expected[name]
    table = pd.read_csv(own.folder / "paper_figures" / TABLE)
    before = pd.read_csv(built.saved / "paper_figures" / TABLE)
    assert table[before.columns].equals(before) and len(table.columns) == len(before.columns) + 4
    assert table["regret_my $1"].tolist() == pytest.approx([2450, 1633], rel=0.03)

    own.edit("own/mine.py", "0", "1")
    assert simulated(own.run("table2")) == {"custom": 2}
    table = pd.read_csv(own.folder / "paper_figures" / TABLE)
    assert table["regret_my $1"].tolist() == pytest.approx([2450, 3267], rel=0.03)


def test_a_policy_that_raises_is_refused_with_its_line_before_any_job(built):
    code = "def choose(bandit, rng):\n    print('choosing')\n    return int(bandit.counts[7])\n"
    (built.folder / "mine.py").write_text(code)
    entry = "{mine: {kind: custom, use: 'mine.py:choose'}}"
    protocols = f"{{as_published: {{abrupt: {{policies: {entry}}}}}}}"
    built.edit("small.yaml", "[as_published]", protocols)
    output = built.run("table2", fails=True)
    assert "mine.py, line 3: your policy or drift raised IndexError" in output
    assert output.count("choosing") == 1 and "Traceback" not in output and not ran(output)


def test_a_study_simulates_only_the_runs_that_are_new(built):
    study = "audit: {tuning: {breakpoints: [1], gamma_c: [15], tau_c: [1], repetitions: 4}}"
    built.edit("small.yaml", "audit: {}", study)
    assert ran(built.run("tuning"))["simulate_study"] == 3
    logs = built.folder / "results/logs/simulate_study"
    shutil.rmtree(logs)
    built.edit("small.yaml", "gamma_c: [15]", "gamma_c: [15, 40]")
    assert ran(built.run("tuning"))["simulate_study"] == 1
    (log,) = (file.read_text() for file in logs.iterdir())
    assert (log.count(": simulated in"), log.count(": copied")) == (2, 4)
    reused = figures(built)["audit/tuning_grid.csv"]
    shutil.rmtree(built.folder / "results")
    built.run("tuning")
    assert figures(built)["audit/tuning_grid.csv"] == reused


def test_a_study_is_mended_in_the_same_run_as_one_of_the_papers_items(built):
    study = "{tuning: {breakpoints: [1], gamma_c: [15], tau_c: [1], repetitions: 4}}"
    built.edit("small.yaml", "audit: {}", f"audit: {study}")
    built.run()
    before = figures(built)
    for name in ("table1.tex", "audit/tuning.png"):
        (built.folder / "paper_figures" / name).write_text("spoilt")
    assert ran(built.run()) == {"table1": 1, "audit_figure": 1, "report": 1, "all": 1}
    assert figures(built) == before


def test_experiment_files_go_through_the_dag(built, tmp_path):
    file = built.folder / "config/examples/rexp3.yaml"
    built.edit(file, "[2_000, 8_000, 32_000, 128_000]", "[200, 400]")
    built.edit("small.yaml", "audit: {}", "audit: {}\nexperiments: [config/examples/rexp3.yaml]")
    assert simulated(built.run("experiments")) == {"custom": 2, "ucb1": 2, "epsilon_greedy": 2}
    assert main(["run", str(file), "--out", str(tmp_path)]) == 0
    assert contents(built.folder / "paper_figures/experiments/rexp3") == contents(tmp_path)
