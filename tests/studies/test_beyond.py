"""The benchmark's design and its statistics."""

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, planned
from made_up import around, given, stored

from incentive_bandits import InputError
from incentive_bandits.beyond import analysis
from incentive_bandits.beyond.drawn import FAMILIES, draw_problem
from incentive_bandits.dag.provenance import provenance
from incentive_bandits.dag.studies import Studies

SMALL = "protocols: {}\nbeyond:\n  only: [stationary]\n  drawn: {problems: 0}\n"


def test_the_frontier_and_the_summary(tmp_path):
    points = {
        "a": [(9, 0), (49, 50)],
        "b": [(9, 3), (9, 0)],
        "c": [(4, 15), (9, 0)],
        "told": [(0, 0), (0, 0)],
    }
    runs = [
        stored(
            tmp_path,
            around(paid),
            around(regret),
            **{"set": "named", "problem": problem, "slope": 0, "title": "", "policy": policy},
            group="yardstick" if policy == "told" else "field",
        )
        for policy, cases in points.items()
        for problem, (regret, paid) in enumerate(cases)
    ]
    results = analysis.results(runs)
    assert results["frontier"].tolist() == [True, False, False, True, True, True, False, False]
    summary = analysis.summary(results).set_index("policy")
    assert summary.loc["a", "pseudo_regret"] == pytest.approx(500**0.5 - 1)
    assert summary.loc["a", "cost"] == pytest.approx(1000**0.5 - 1)
    assert summary["worst"].tolist() == pytest.approx([10, 1.3, 2, 0.1])
    assert summary[["cases", "on_frontier"]].to_numpy().T.tolist() == [[2] * 4, [1, 1, 2, 0]]
    assert summary["cheapest"].tolist() == [1, 1, 1, 0]
    assert summary["frontier"].tolist() == [False, True, True, False]


def test_frugal_is_set_beside_the_best_of_the_paper_on_each_measure(tmp_path):
    row = {"protocol": "p", "table": 2, "setting": 1, "regret": "feedback_regret"}
    totals = {"ucb1": (10, 80), "ducb": (40, 50), "frugal": (2, 25)}
    runs = [
        stored(tmp_path, around(paid), (1, 1), around(regret), policy=policy, **row)
        for policy, (paid, regret) in totals.items()
    ]
    named = {"set": "drawn", "problem": 1, "slope": 0, "title": "", "policy": "a", "group": "field"}
    runs = [run | {"set": "paper_rows"} for run in runs] + [stored(tmp_path, **named)]
    tables = analysis.analyse(given("beyond", runs))
    rows = tables["paper_rows"]
    assert [len(table) for table in tables.values()] == [1, 1, 2, 0]
    assert list(analysis.paper_rows([])) == list(rows)
    assert rows[["policy_best", "ratio"]].to_numpy().tolist() == [["ducb", 0.5], ["ucb1", 0.2]]


def test_exact_references_must_agree_and_the_others_not_be_exceeded(tmp_path):
    cases = [("klucb", 262), ("klucb", 250), ("m_klucb", 400), ("frugal", 75), ("frugal", 73)]
    runs = [stored(tmp_path, pseudo_regret=around(m, 2), problem=1, policy=p) for p, m in cases]
    rows = analysis.besson(runs)
    assert rows["holds"].tolist() == [True, False, None, False, True]
    assert rows["published"].tolist() == [270, 270, 290, 74, 74]
    assert rows["z"][0] == pytest.approx(-8 / (4 + 76**2 / 1000) ** 0.5)


@pytest.mark.parametrize("family", FAMILIES)
def test_drawn_problems_follow_the_seed_and_are_probabilities(family):
    one, again, other = (
        draw_problem(np.random.default_rng(seed), family)["environment"] for seed in (1, 1, 2)
    )
    assert one.checksum == again.checksum != other.checksum
    assert 0 <= one.rows.min() <= one.rows.max() <= 1


def plan(folder, text):
    (folder / "mine.yaml").write_text(text)
    return planned(folder / "mine.yaml")


def test_a_user_adds_a_policy_in_a_few_lines(tmp_path):
    (tmp_path / "p.py").write_text("def choose(bandit, rng): return 0")
    found = plan(
        tmp_path, SMALL + "  policies: {mine: {kind: custom, use: 'p.py:choose'}, klucb: false}"
    )
    groups = pd.DataFrame(found.items["beyond/beyond"]).groupby("policy")["group"].first()
    assert groups["mine"] == "yours" and "klucb" not in groups
    made = str(provenance(found, Studies(found), ROOT))
    assert "p.py:choose" in made and str(tmp_path) not in made and str(ROOT) not in made
    with pytest.raises(InputError, match=r"line 5: beyond\.policies\.mine\.kind: .* 'klucb'"):
        plan(tmp_path, SMALL + "  policies: {mine: {kind: klcub}}")


def test_a_config_that_asks_for_less_does_not_get_the_benchmark(tmp_path):
    assert plan(tmp_path, "paper: [table1]\naudit: {}").config.beyond is None
    assert plan(tmp_path, "protocols: {}\nbeyond: false").config.beyond is None
