"""The study of what the agents see."""

import math

import numpy as np
import pytest
from made_up import CONFIG, around, given, says, stored

from incentive_bandits.audit import lifetime
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper.design import Designs

STUDY = CONFIG.of_study("lifetime")
SCHEMES = ["ducb", "swucb", "ucb1", "epsilon_greedy", "thompson", "frugal", "frugal_probing"]
SCHEMES += ["frugal_relenting"]


def planned(**changes):
    return lifetime.runs(Designs(CONFIG), STUDY.model_copy(update=changes))


def test_each_run_is_what_its_labels_say():
    views = {"policy": None, "all": "all", "last 7": {"last": 7}}
    runs = planned(horizons=[1000], last=7, slope=0.3)
    assert len(runs) == 3 * (8 + 5 + 6)
    for labels, run in runs:
        assert run.describe().get("agents_see") == views[labels["agents_see"]]
        kind = run.policy.kind + "_probing" * getattr(run.policy, "probing", False)
        kind += "_relenting" * getattr(run.policy, "relent", False)
        assert (kind, run.horizon, run.drift.slope) == (labels["policy"], 1000, 0.3)
        assert (
            run.policy.kind == "frugal" or run.policy.gamma or run.policy.tau or run.batch() < 1000
        )
        if labels["problem"] == "fall":
            means = run.environment.means_at(np.array([500, 501]), 1000)
            assert means.tolist() == [[0.9, 0.5], [0.1, 0.5]]


def test_the_fall_comes_midway_between_two_restarts_at_every_horizon():
    restarted = [
        r for labels, r in planned() if labels["problem"] == "fall" and r.policy.restart_every
    ]
    assert len(restarted) == 3 * 3 * len(STUDY.horizons)
    for run in restarted:
        assert run.horizon / 2 / run.batch() % 1 == pytest.approx(0.5, abs=0.02)
        formula = (run.horizon / 0.8) ** (2 / 3) * (2 * math.log(run.horizon)) ** (1 / 3)
        assert run.batch() == pytest.approx(formula, rel=0.1)


def test_it_is_left_out_without_its_protocol():
    assert planned(protocol="absent") == []


def test_only_lifetime_ratings_make_a_window_pay_what_the_lower_bound_demands():
    horizon, paid = 40_000, {}
    for labels, run in planned(horizons=[horizon], repetitions=2):
        if (labels["problem"], labels["policy"]) == ("fall", "swucb"):
            paid[labels["agents_see"]] = simulate_run(run).final("compensation")["mean"]
    assert max(paid["policy"], paid["last 100"]) < 0.05 * horizon / (1 + STUDY.slope) < paid["all"]


def analysed(folder, exponent):
    """A table in which each compensation is the horizon to the power `exponent(policy, view)`."""
    runs = []
    for labels, _ in planned(horizons=[100, 1000, 10_000]):
        paid = labels["horizon"] ** exponent(labels["policy"], labels["agents_see"])
        runs.append(stored(folder, around(paid, paid / 10), **labels))
    return lifetime.analyse(given("lifetime", runs))["lifetime"]


def test_exponents_run_from_the_first_horizon(tmp_path):
    table = analysed(tmp_path, lambda policy, view: 0.5)
    rows = table.query("metric == 'compensation'").groupby("horizon")
    np.testing.assert_allclose(rows["exponent"].mean(), [np.nan, 0.5, 0.5])
    error = math.hypot(0.1, 0.1) / math.log(10)
    np.testing.assert_allclose(rows["exponent_se"].mean(), [np.nan, error, error / 2])


@pytest.mark.parametrize(
    ("ever", "recent"),
    [(SCHEMES, ["frugal", "frugal_probing"]), (["ducb", "swucb"], SCHEMES), ([], [])],
)
def test_the_finding_follows_the_results(tmp_path, ever, recent):
    linear = {"policy": [], "last 100": recent, "all": ever}
    table = analysed(tmp_path, lambda policy, view: 1 if policy in linear[view] else 0.5)
    assert {view: lifetime.nearly_linear(table, view) for view in linear} == linear
    (finding,) = lifetime.findings({"lifetime": table})
    assert [row[1:] for row in finding.table.rows] == [
        ["10,000" if policy in linear[view] else "100" for view in linear] for policy in SCHEMES
    ]
    assert says(finding.headline, len(ever), len(SCHEMES)) == (ever not in (SCHEMES, []))
    for view, sentence in zip(("last 100", "all"), finding.sentences[-2:], strict=True):
        costs = ["10,000" if p in linear[view] else "100" for p in ("frugal", "frugal_relenting")]
        assert says(sentence, *costs)
