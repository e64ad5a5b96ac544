"""The docs' examples run, and what they state holds."""

import os
import re
import subprocess
import sys
import tomllib
from collections import Counter
from dataclasses import replace
from importlib import metadata
from pathlib import Path

import pandas as pd
import pytest
import shown
import yaml
from helpers import ROOT
from made_up import CONFIG
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import incentive_bandits as ib
from incentive_bandits.audit import residual
from incentive_bandits.audit.bounds.finding import standings
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.schema import Config
from incentive_bandits.data.logs.settings import LogSettings
from incentive_bandits.model.detector import DETECTORS
from incentive_bandits.model.policy import POLICIES
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper import published, table2, table3
from incentive_bandits.paper.comparison import scores
from incentive_bandits.paper.design import Designs
from incentive_bandits.paper.theorems import CONDITIONAL, FAILS, HOLDS, STANDINGS
from incentive_bandits.settings.runs import RunSettings

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def prose(page):
    return " ".join((ROOT / page).read_text().split())


def test_the_manual_gives_each_theorem_its_verdict_and_conditions():
    page = (ROOT / "docs/theory.md").read_text().replace("**", "")
    rows = re.findall(r"^\| (\d \| .*) \| \[Proof", page, re.MULTILINE)
    assert [row.split(" | ") for row in rows] == standings().rows


def test_the_readme_sums_up_the_theorems_verdicts():
    readme = prose("README.md")
    early, fourth, late = (
        Counter(s.status for s in STANDINGS if s.theorem in some)
        for some in ([1, 2, 3], [4], [5, 6])
    )
    assert early == {HOLDS: 3} and "Theorems 1 to 3 hold" in readme
    assert fourth == {FAILS: 1} and "Theorem 4 fails" in readme
    assert late == {HOLDS: 3, CONDITIONAL: 3} and "Three hold, and three need a condition" in readme


def test_the_numbers_in_the_prose_on_the_replication_are_the_committed_ones():
    readme, page = prose("README.md"), prose("docs/replication.md")
    ablation, cells = (
        pd.read_csv(ROOT / f"paper_figures/{name}.csv") for name in ("audit/ablation", "comparison")
    )
    matches = ablation.query("table == 2").set_index("change")["agree"]
    assert f"0 or 1 loses all {matches['none']} matches" in readme and matches["noise"] == 0
    for text in (readme, page):
        assert f"no drift at all, {matches['drift none']} of its 42 values still match" in text
    off = ablation.query("table == 3 and change == 'regret'")["max_percent_off"].item()
    assert f"its mean is up to {off:.0f}% off" in page
    cells = cells.query("protocol == 'as_published'")
    margins = (300 * ((cells["mean"] / cells["paper"] - 1) / cells["z"]).abs()).clip(lower=1)
    assert all(
        f"{m.min():.0f} to {m.max():.0f}%" in page for _, m in margins.groupby(cells["table"])
    )
    (missed,) = cells[~cells["agrees"]].itertuples()
    assert f"ε-greedy's {missed.metric} in Table {missed.table}, at a budget of 12" in page
    assert (missed.policy, missed.setting) == ("epsilon_greedy", 12)
    assert cells.query("agrees and abs(z) > 3")["table"].tolist() == [3] * 3
    assert "Three more values of that table" in page


def matching(runs, drift_is_lost=False):
    """How many values match the paper's. Equation (2) adds the drift to the regret."""
    rows = []
    for labels, run in runs:
        total = simulate_run(replace(run, curve_points=1)).total
        paid = total("compensation")
        regret = total("feedback_regret") + drift_is_lost * run.drift.slope * paid
        for metric, sums in (("regret", pd.Series(regret)), ("compensation", pd.Series(paid))):
            final = {"mean": sums.mean(), "se": sums.sem(), "repetitions": len(sums)}
            rows.append(labels | {"metric": metric} | final)
    return published.compare(pd.DataFrame(rows))["agrees"].sum()


@pytest.mark.slow
def test_what_the_manual_says_of_equation_2_and_of_the_missed_value():
    page, designs = prose("docs/replication.md"), Designs(CONFIG)
    inferred, written = designs["as_published"], designs["as_written"]
    assert f"still match all {matching(table2.runs(inferred), True)} values" in page
    assert f"give {matching(table2.runs(written) + table3.runs(written), True)} match of 84" in page
    long = residual.runs(designs, study := CONFIG.of_study("residual"))
    missed = [(a, run) for a, run in long if (a["policy"], a["setting"]) == ("epsilon_greedy", 12)]
    assert matching(missed) == 2 and f"{study.repetitions:,} repetitions matches it" in page


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


@pytest.mark.slow
def test_the_example_table_runs(tmp_path):
    """A block that opens with a file's name is saved under it. test_compare.py runs the log."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT / "src")}
    for language, code in blocks("docs/data.md"):
        if name := re.match(r"# (\w+\.\w+)\n", code):
            (tmp_path / name[1]).write_text(code)
        elif language == "sh":
            subprocess.run(["sh", "-ec", code], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "shop/summary.html").stat().st_size


def test_the_example_config_builds_what_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    (tmp_path / "mine.yaml").write_text(dict(blocks("config/README.md"))["yaml"])
    config, _ = load_config([ROOT / "config/config.yaml", tmp_path / "mine.yaml"], {})
    assert list(Plan(config, {}, print).items) == ["as_written/table2", "experiments/seasons"]


def test_the_benchmarks_page_gives_the_committed_costs():
    summary = pd.read_csv(ROOT / "paper_figures/beyond/summary.csv", index_col=["set", "policy"])
    page = (ROOT / "docs/schemes.md").read_text().partition("| Cost, named |")[2]
    rows = re.findall(r"^\| `(\w+)`.*? \| (.*) \|$", page.partition("\n\n")[0], re.MULTILINE)
    cell = "{cost:.0f} | {probing_ratio:.2f} ({probing_ratio_low:.2f} to {probing_ratio_high:.2f})"
    assert rows
    for policy, cells in rows:
        expected = " | ".join(cell.format(**summary.loc[s, policy]) for s in ("named", "drawn"))
        assert cells == expected.replace("1.00 (1.00 to 1.00)", "1")


@pytest.mark.slow
@pytest.mark.parametrize("page", shown.PAGES)
def test_a_page_shows_what_its_commands_print(page, tmp_path):
    assert "```console" in (text := (ROOT / page).read_text())
    assert shown.with_fresh_outputs(page, tmp_path) == text, "Run `make examples`."


def test_the_readme_and_the_manual_give_the_committed_verdict():
    readme, figures = (ROOT / "README.md").read_text(), ROOT / "paper_figures"
    cells = pd.read_csv(figures / "comparison.csv")
    counts = {s.protocol: (s.agree, s.cells) for s in scores(cells, ["protocol"]).itertuples()}
    row = "| **{} of {}** | **{} of {}** |".format(*counts["as_published"], *counts["as_written"])
    assert (
        row in readme and "They match {} of the {} values".format(*counts["as_published"]) in readme
    )
    answer = re.search(r"replicate\? (.*)", (figures / "README.md").read_text())[1]
    assert f"**Does it replicate? {answer}**" in readme
    start = dict(blocks("docs/replication.md"))["text"]
    assert (figures / "verdict.txt").read_text().startswith(start) and "0 of 84" in start


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("docs/api.md", [*ib.__all__, *ib.Bandit._fields]),
        ("docs/api.md", [*RunSettings.model_fields, *POLICIES, *DETECTORS]),
        ("docs/data.md", list(LogSettings.model_fields.keys() - {"kind"})),
        ("config/README.md", list(Config.model_fields)),
    ],
)
def test_the_reference_is_complete(page, names):
    text = (ROOT / page).read_text()
    assert [name for name in names if not re.search(rf"`{name}\b", text)] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / (file or page.name)
            assert target.exists(), f"{page.name}: {file}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
                assert anchor in slugs or f'<a id="{anchor}">' in target.read_text(), page.name


def test_conda_and_make_install_the_same_pins():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert conda == ["python=3.11", "pip", {"pip": ["-r requirements.txt", "-e ."]}]
    assert '"everything": "requirements.txt"' in (ROOT / "workflow/scripts/install.py").read_text()


def test_the_pins_satisfy_the_project_and_are_what_is_installed():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    assert all(re.fullmatch(r"==[\w.]+", str(pin.specifier)) for pin in pins)
    here = {p.name: str(p.specifier)[2:] for p in pins if not p.marker or p.marker.evaluate()}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            assert here[canonicalize_name(wanted.name)] in wanted.specifier
    for library in ("numpy", "numba", "matplotlib", "snakemake"):
        assert metadata.version(library) == here[library]


def test_the_committed_results_still_agree_with_the_paper():
    cells = pd.read_csv(ROOT / "paper_figures/comparison.csv").query("protocol == 'as_published'")
    assert len(cells) == 84 and cells["agrees"].sum() >= 82
