"""The docs' examples run, and what they state holds."""

import os
import re
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pandas as pd
import pytest
import shown
import yaml
from helpers import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import incentive_bandits as ib
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.schema import Config
from incentive_bandits.inputs.logs.settings import LogSettings
from incentive_bandits.inputs.runs import RunSettings
from incentive_bandits.model.detector import DETECTORS
from incentive_bandits.model.policy import POLICIES
from incentive_bandits.paper import theorems
from incentive_bandits.paper.comparison import scores

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def test_the_readme_gives_each_theorem_its_status():
    rows = re.findall(r"\| (Theorem .*) \| (Theorem .*) \|", (ROOT / "README.md").read_text())
    stated = {(s.scheme, s.metric): f"Theorem {s.theorem} {s.status}" for s in theorems.STANDINGS}
    assert [[cell.replace(" is ", " ") for cell in row] for row in rows] == [
        [stated[scheme, metric] for metric in theorems.METRICS] for scheme in theorems.SCHEMES
    ]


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


def test_the_example_of_a_further_policy_joins_table_2(tmp_path):
    for _, code in blocks("docs/api.md"):
        if name := re.match(r"# (mine\.py|table\.yaml)\n", code):
            (tmp_path / name[1]).write_text(code)
    config, _ = load_config([ROOT / "config/config.yaml", tmp_path / "table.yaml"], {})
    assert config.protocols["as_published"].abrupt.further() == ["mine"]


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


def test_the_readme_and_the_evaluators_page_give_the_committed_verdict():
    readme, figures = (ROOT / "README.md").read_text(), ROOT / "paper_figures"
    cells = pd.read_csv(figures / "comparison.csv")
    counts = {s.protocol: (s.agree, s.cells) for s in scores(cells, ["protocol"]).itertuples()}
    row = "| **{} of {}** | **{} of {}** |".format(*counts["as_published"], *counts["as_written"])
    assert row in readme and f"from the tables match {counts['as_published'][0]}." in readme
    answer = re.search(r"replicate\? (.*)", (figures / "README.md").read_text())[1]
    assert f"**Does it replicate? {answer}**" in readme
    assert (figures / "verdict.txt").read_text() in (ROOT / "docs/replication.md").read_text()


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
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_conda_and_make_install_the_same_pins():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert conda == ["python=3.11", "pip", {"pip": ["-r requirements.txt", "-e ."]}]
    assert "-r requirements.txt" in (ROOT / "Makefile").read_text()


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
