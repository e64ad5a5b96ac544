"""The whole DAG at smoke size."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from helpers import COMPILED, ROOT, Checkout, compile_latex, contents

from incentive_bandits.report.studies import STUDIES

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A cold start of 8 jobs at once, under an awkward path. The workers record their jobs."""
    checkout = Checkout(tmp_path_factory.mktemp("a") / "my paper" / "é", "config/smoke.yaml")
    (checkout.folder / "jobs").mkdir()
    record = "    open(f'jobs/{hash(job)}', 'wb').write(job)\n"
    start = "def _answer(job: bytes) -> Any:\n"
    checkout.edit("src/incentive_bandits/dag/workers.py", start, start + record)
    checkout.output = checkout.run(cores=8, brief=True)
    checkout.figures = checkout.folder / "smoke" / "paper_figures"
    return checkout


def test_it_makes_every_file_and_ends_with_the_verdict(built):
    assert set(contents(built.figures)) == set(contents(ROOT / "paper_figures"))
    assert not (built.folder / "paper_figures").exists()
    cells = pd.read_csv(built.figures / "comparison.csv")
    assert ",".join(cells) == "protocol,table,setting,policy,metric,paper,mean,se,z,agrees"
    ending = built.output.rpartition("% done")[2]
    for protocol, agrees in cells.groupby("protocol")["agrees"]:
        assert f"({protocol}):\n  {agrees.sum()} of {len(agrees)} values" in ending
    assert "report.html" in ending and "out of date" not in ending
    assert "This is a trial of 20 repetitions" in built.output


def test_it_prints_little_and_says_how_the_conclusion_and_the_theorems_stand(built):
    assert len(built.output.splitlines()) < 80
    assert re.search(r"main conclusion:\n.*theorems:\n +Of the 10 bounds", built.output, re.DOTALL)


def test_the_papers_items_are_done_before_any_study_starts(built):
    log = min((built.folder / ".snakemake/log").iterdir()).read_text()
    before, _, after = log.partition("(Rule: paper_first)")
    assert len(re.findall(r"Rule: (figure|table)\d", before)) == 9
    assert "simulate_study " not in before.partition("\ntotal")[2] and "simulate_study " in after


def test_each_job_alone_loads_only_what_its_fingerprint_covers_and_gives_the_same_bytes(built):
    before = contents(built.figures)
    (built.folder / "matplotlibrc").write_text("font.size: 30\nsavefig.facecolor: red\n")
    variables = {"PYTHONPATH": str(built.folder / "src"), "NUMBA_CACHE_DIR": COMPILED}
    command = [sys.executable, Path(__file__).with_name("replay.py"), "jobs"]
    printed = subprocess.check_output(command, cwd=built.folder, env=os.environ | variables)
    uncovered, jobs = json.loads(printed)
    assert uncovered == {} and jobs > 50
    assert [name for name, file in contents(built.figures).items() if file != before[name]] == []


def test_tables_and_figures_agree_with_each_other(built):
    cells = pd.read_csv(built.figures / "comparison.csv").query("protocol == 'as_published'")
    folder = built.figures / "as_published"
    table2 = pd.read_csv(folder / "table2.csv", index_col="breakpoints")
    table3 = pd.read_csv(folder / "table3.csv", index_col=["policy", "metric"])
    ends = pd.read_csv(folder / "figure2.csv").groupby(["policy", "metric"])["mean"].last()
    for cell in cells.itertuples():
        if cell.table == 3:
            assert table3.loc[(cell.policy, cell.metric), f"budget_{cell.setting}"] == cell.mean
        else:
            assert table2.loc[cell.setting, f"{cell.metric}_{cell.policy}"] == cell.mean
            assert (ends[cell.policy, cell.metric] == cell.mean) == (cell.setting == 1)


def test_the_latex_compiles(built, tmp_path):
    compile_latex(tmp_path, *built.figures.rglob("table*.tex"))


def test_fonts_are_embedded_as_truetype(built):
    for file in built.figures.rglob("*.pdf"):
        assert b"/FontFile2" in file.read_bytes() and b"/Type3" not in file.read_bytes()


def test_the_report_needs_no_other_file(built):
    page = (built.figures / "report.html").read_text()
    loaded = re.findall(r'(?:src|<link[^>]*href)="(.{0,5})', page)
    assert len(loaded) > 15 and set(loaded) == {"data:"}


def test_snakemakes_own_report_has_captions_and_loads_nothing(built):
    built.run("--report", "dag.html")
    page = (built.folder / "dag.html").read_text()
    assert "agents report at each step," in page
    assert not re.search(r'<(script|link)[^>]*(src|href)="http', page)


def test_the_picture_of_the_rules_is_the_real_dag(built):
    def edges(names, pairs):
        """With those that they imply."""
        found = {(names[a], names[b]) for a, b in pairs}
        while more := {(a, d) for a, b in found for c, d in found if b == c} - found:
            found |= more
        return found

    real = built.run("--rulegraph", "--config", "results_dir=none")  # As for a cold run.
    svg = (ROOT / "docs/rulegraph.svg").read_text()
    drawn = dict(re.findall(r"<title>(\d+)</title>.*?<text[^>]*>(\w+)<", svg, re.DOTALL))
    assert edges(drawn, re.findall(r"(\d+)&#45;&gt;(\d+)", svg)) == edges(
        dict(re.findall(r'(\d+)\[label = "(\w+)"', real)), re.findall(r"(\d+) -> (\d+)", real)
    )


def test_the_report_shows_the_nine_items_and_its_links_lead_somewhere(built):
    page = (built.figures / "report.html").read_text()
    assert "This trial is too small to say.</h1>" in page
    assert len(set(re.findall(r'id="((?:figure|table)-\d)"', page))) == 9
    assert set(re.findall(r'href="#(.*?)"', page)) <= set(re.findall(r'id="(.*?)"', page))


def test_the_folders_readme_has_the_reports_findings_and_lists_every_file(built):
    page, readme = ((built.figures / name).read_text() for name in ("report.html", "README.md"))
    assert readme.count("\n### ") == page.count("<h3 ") > 10
    linked = set(re.findall(r'(?:\]\(|src=")([^#][^)"]*)', readme))
    linked = {name for name in linked if not name.startswith(("http", "../"))}
    assert linked == set(contents(built.figures)) - {"report.html", "README.md"}


def test_each_rule_says_what_it_does(built):
    rules = re.findall(r"^(\w+)(?: \((.+)\))?$", built.run("--list-rules"), re.MULTILINE)
    assert len(rules) > 30 and all(doc for _, doc in rules)
    own = [doc for name, doc in rules if name not in [*STUDIES, "beyond_tables", "beyond_figure"]]
    assert len(set(own)) == len(own)


def test_the_profile_for_slurm_can_group_the_jobs_of_a_cold_run(built):
    output = built.run("--dry-run", "--profile", "profiles/slurm", "--config", "results_dir=none")
    assert "Group job" in output


def test_snakemake_finds_nothing_to_lint(built):
    assert "in a good condition" in built.run("--lint")
