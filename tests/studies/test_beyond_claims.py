"""The benchmark's intervals, the claims that rest on them, and its parts switched off."""

import math
import re

import pytest
from helpers import ROOT
from made_up import around, given, says, stored

from incentive_bandits import InputError
from incentive_bandits.beyond import (
    STUDY,
    analysis,
    design,
    standings,
    summary_figure,
)
from incentive_bandits.beyond.intervals import student_95
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.studies import whole
from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.paper.design import Designs
from incentive_bandits.study import read_tables

GROUPS = {
    "frugal": "ours",
    "frugal_probing": "ours",
    "told": "yardstick",
    "ucb1": "paper",
    "$mine$": "yours",
}


def runs_costing(folder, costs, kind="named", slopes=(0,)):
    """For each policy, its cost + 1 on each problem."""
    return [
        stored(
            folder,
            pseudo_regret=around(cost - 1),
            **{"set": kind, "problem": f"p{problem}", "title": f"Problem {problem}"},
            **{"slope": slope, "policy": policy, "group": GROUPS.get(policy, "tuned")},
        )
        for policy, own in costs.items()
        for problem, cost in enumerate(own)
        for slope in slopes
    ]


def written(folder, runs):
    """The study's tables, as its figures and the report read them."""
    for name, table in analysis.analyse(given("beyond", runs)).items():
        (folder / f"{name}.csv").write_bytes(csv_bytes(table))
    return read_tables(*folder.glob("*.csv"))


def summary_of(folder, costs, **more):
    return analysis.summary(analysis.results(runs_costing(folder, costs, **more)))


@pytest.mark.parametrize(("degrees", "t"), [(1, 12.706), (2, 4.303), (11, 2.201), (999, 1.962)])
def test_students_t_is_the_tabled_one(degrees, t):
    assert student_95(degrees) == pytest.approx(t, abs=1e-3)


@pytest.mark.parametrize("slopes", [(0,), (0, 0.4)])
def test_intervals_count_problems_and_ratios_are_paired(tmp_path, slopes):
    costs = {"frugal": [10, 100, 1000], "rival": [10, 200, 4000]}
    ours, rival = summary_of(tmp_path, costs, slopes=slopes).to_dict("records")
    reach = 4.3027 / math.sqrt(3)
    assert ours["problems"] == 3 and ours["cost"] == pytest.approx(99)
    assert ours["cost_high"] + 1 == pytest.approx(100 * 10**reach, rel=1e-3)
    ratios = [rival[column] for column in ("ratio_low", "ratio", "ratio_high")]
    assert ratios == pytest.approx([2 / 2**reach, 2, 2 * 2**reach], rel=1e-3)
    assert math.isnan(rival["probing_ratio"])


def test_the_tail_and_the_error_of_the_cost_come_from_the_repetitions(tmp_path):
    labels = {"set": "named", "problem": "p", "slope": 0, "title": "", "policy": "a"}
    run = stored(tmp_path, range(100, -1, -1), range(101), group="field", **labels)
    row = analysis.results([run]).iloc[0]
    assert (row["pseudo_regret_p95"], row["cost"], row["cost_se"]) == (95, 100, 0)


@pytest.mark.parametrize(
    ("rival", "claim"),
    [
        ([20, 210, 1900], standings.AHEAD),
        ([10, 200, 4000], standings.LEVEL),
        ([5, 51, 490], standings.BEHIND),
    ],
)
def test_a_lead_is_claimed_only_where_every_paired_interval_shows_it(tmp_path, rival, claim):
    costs = {"frugal": [10, 100, 1000], "close": rival, "far": [90, 900, 9000], "told": [2, 2, 2]}
    summary = summary_of(tmp_path, costs)
    assert says(standings.overall(summary), "frugal", claim, "named")
    assert says(standings.beaten_by(summary), 1 if claim == standings.BEHIND else "none", 2)


def test_the_claim_about_the_paper_follows_the_results(tmp_path):
    def finding(**costs):
        runs = runs_costing(tmp_path, {"frugal": [10, 100, 1000]} | costs)
        return STUDY.findings(written(tmp_path, runs))[0]

    ahead = finding(ucb1=[20, 210, 1900], close=[10, 200, 4000])
    assert says(ahead.headline, "less", "paper's", standings.LEVEL)
    behind = finding(ucb1=[10, 200, 4000], close=[5, 51, 490])
    assert "paper's" not in behind.headline


def test_the_sentences_on_where_ours_loses_follow_the_results(tmp_path):
    def told(rival):
        tables = written(tmp_path, runs_costing(tmp_path, {"frugal": [20, 1000, 9], "a": rival}))
        tables["results"]["title"] = tables["results"]["problem"].factorize()[0].astype(str)
        return " ".join(STUDY.findings(tables)[0].sentences)

    # The largest multiple is on the first problem, and the largest difference on the second.
    assert says(told([5, 500, 90]), 2, 3, "cases", 4.0, "times", "“1”")
    assert says(told([90, 9000, 90]), "no rival", 3, "cases")


def test_the_summary_shows_the_cheapest_rivals_and_always_the_users_scheme(tmp_path):
    costs = {"frugal": 10, "e": 60, "d": 50, "c": 40, "b": 30, "a": 20, "ucb1": 900, "$mine$": 999}
    tables = written(
        tmp_path, runs_costing(tmp_path, {name: [c, c + 1] for name, c in costs.items()})
    )
    rows = summary_figure.draw(tables).axes[0].get_yticklabels()
    names = [row.get_text() for row in rows if row.get_fontweight() != "bold"]
    assert names == ["$mine$", "frugal", "a", "b", "c", "UCB1"]


def test_a_case_is_won_or_lost_only_beyond_its_sampling_error(tmp_path):
    costs = {"frugal": [50] * 4, "a": [53, 52, 48, 47], "b": [99] * 4, "told": [2] * 4}
    results = analysis.results(runs_costing(tmp_path, costs))
    assert [duel.lead() for duel in standings.duels(results, "frugal")] == [1, 0, 0, -1]


@pytest.mark.parametrize(
    ("kind", "costs", "facts"),
    [
        ("named", {}, None),
        ("named", {"frugal": [9], "$mine$": [5]}, ["$mine$"]),
        ("named", {"frugal_probing": [9, 9]}, ["frugal with probing"]),
        ("drawn", {"a": [9, 9], "told": [2, 2]}, ["drawn", "a"]),
        ("drawn", {"frugal": [9, 9], "a": [90, 91]}, [standings.AHEAD, "drawn"]),
    ],
)
@pytest.mark.slow
def test_the_figures_and_the_section_cope_with_any_choice(tmp_path, kind, costs, facts):
    tables = written(tmp_path, runs_costing(tmp_path, costs, kind))
    for drawing in STUDY.figures.values():
        drawing.draw(tables).draw_without_rendering()
    found = STUDY.findings(tables)
    assert says(found[0].headline, *facts) if facts else not found
    assert not any(says(text, "nan") for one in found for text in (one.headline, *one.sentences))


def planned(folder, text):
    small = "  only: [besson1]\n  slopes: [0]\n  drawn: {problems: 1}\n"
    files = [ROOT / "config/config.yaml", folder / "small.yaml", folder / "mine.yaml"]
    files[1].write_text(f"beyond:\n{small}")
    files[2].write_text(f"beyond: {{{text}}}")
    config = whole(load_config(files, {})[0])
    return design.runs(Designs(config), config.beyond)


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("drawn: false", {"named", "paper_rows", "besson"}),
        ("paper_rows: false, besson: false", {"named", "drawn"}),
        ("problems: false", {"drawn", "paper_rows"}),
        ("problems: false, drawn: false, paper_rows: false", set()),
    ],
)
def test_false_switches_off_each_part(tmp_path, text, left):
    assert {labels["set"] for labels, _ in planned(tmp_path, text)} == left


def test_the_docs_example_runs_one_problem_alone(tmp_path):
    page = (ROOT / "docs/schemes.md").read_text()
    (tmp_path / "one.yaml").write_text(re.search(r"# one\.yaml\n(.*?)```", page, re.DOTALL)[1])
    (tmp_path / "mine.py").write_text("def choose(bandit, rng): return 0")
    config = whole(load_config([ROOT / "config/config.yaml", tmp_path / "one.yaml"], {})[0])
    runs = design.runs(Designs(config), config.beyond)
    assert {(labels["set"], labels["problem"]) for labels, _ in runs} == {("named", "flights")}
    assert "mine" in {labels["policy"] for labels, _ in runs}


def test_true_is_refused_with_advice(tmp_path):
    with pytest.raises(InputError, match=r"beyond\.drawn: .*leave the key out"):
        planned(tmp_path, "drawn: true")


def test_m_klucb_is_tuned_for_one_breakpoint_only_beside_bessons_numbers(tmp_path):
    told = {
        labels["set"]: run.policy.restart_on.breakpoints
        for labels, run in planned(tmp_path, "drawn: false, paper_rows: false")
        if labels["policy"] == "m_klucb"
    }
    assert told == {"named": 4, "besson": 1}
