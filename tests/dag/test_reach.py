"""Which jobs an edit makes stale, asked of their fingerprints."""

import re

import pytest
from helpers import ROOT, make_run

from incentive_bandits.dag import tasks
from incentive_bandits.dag.simulate import run_name
from incentive_bandits.report.studies import STUDIES
from incentive_bandits.support.fingerprint import PACKAGE

ITEMS = re.findall(r"^rule (\w+):", (ROOT / "workflow/rules/paper.smk").read_text(), re.MULTILINE)
FUNCTIONS = {
    **{item: f"paper.{item}:render" for item in ITEMS},
    **{name: f"{study.place}:STUDY.analyse" for name, study in STUDIES.items()},
    "verdict": "paper.comparison:verdict",
    "report": "report.page:build",
}
RUNS = {
    "ucb1 runs": make_run("ucb1"),
    "ducb runs": make_run({"kind": "ducb", "gamma": 0.9}),
    "frugal runs": make_run("frugal"),
    "glr runs": make_run({"kind": "ucb1", "restart_on": "glr"}),
}


def stale_after(edit, file):
    def prints():
        names = {name: run_name(run) for name, run in RUNS.items()}
        return names | {name: tasks.code_of(function) for name, function in FUNCTIONS.items()}

    before = prints()
    edit(file)
    return {name for name, print_ in prints().items() if print_ != before[name]}


def test_the_nine_rules_stand_in_the_papers_order():
    figures, tables = (f"figure{n}" for n in range(1, 7)), (f"table{n}" for n in range(1, 4))
    assert [next(figures if kind == "f" else tables) for kind in "ftfftfftf"] == ITEMS


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("support/version.py", set()),
        ("cli.py", set()),
        ("model/policies/ducb.py", {"ducb runs"}),
        ("model/detectors/glr.py", {"glr runs"}),
        ("beyond/method.md.jinja", {"report"}),
        ("audit/drift.md.jinja", {"report"}),
        ("audit/growth/figure.py", {"growth", "report"}),
        ("beyond/figure.py", {"beyond", "report"}),
        ("paper/figure5.py", {"figure5", "report"}),
        ("paper/figure1.py", {"figure1", "report"}),
        ("audit/drift.py", {"drift", "report"}),
    ],
)
def test_an_edit_makes_stale_exactly_what_it_can_change(edit, file, expected):
    assert (PACKAGE / file).is_file()
    assert stale_after(edit, file) == expected


def test_a_new_policy_makes_nothing_stale(edit):
    assert stale_after(edit, "model/policies/brand_new.py") == set()


@pytest.mark.parametrize("file", ["model/policies/frugal.py", "data/tables/dates.py"])
def test_what_the_paper_does_not_use_leaves_its_items_alone(edit, file):
    assert (PACKAGE / file).is_file()
    assert not stale_after(edit, file) & {*ITEMS, "verdict", "ucb1 runs", "ducb runs"}


@pytest.mark.parametrize("file", ["model/kernel.py", "model/ledger.py", "model/environments.py"])
def test_the_simulator_makes_every_run_stale(edit, file):
    assert stale_after(edit, file) >= set(RUNS)


def test_the_style_makes_every_figure_stale_and_no_run(edit):
    stale = stale_after(edit, "display/style.py")
    assert stale >= {item for item in ITEMS if item.startswith("figure")} and not stale & set(RUNS)
