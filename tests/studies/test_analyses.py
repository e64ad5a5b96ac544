"""Each study's analysis, on made-up runs whose answers can be worked out by hand."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from helpers import make_run, traced
from made_up import CONFIG, around, given, stored

from incentive_bandits.audit import ablation, curves, drift, oracle, tuning, worst_case
from incentive_bandits.audit.drift import ucb1_ahead
from incentive_bandits.audit.growth import analysis as growth
from incentive_bandits.audit.oracle import oracle_score
from incentive_bandits.audit.tuning import wins
from incentive_bandits.audit.worst_case import Instance
from incentive_bandits.model import store
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper import published
from incentive_bandits.paper.design import Designs


def test_growth_divides_out_each_theorems_logarithm_in_the_horizon_alone(tmp_path):
    runs = [
        stored(
            tmp_path,
            compensation=[x**0.3 * math.log(x) ** 0.75] * 2,
            pseudo_regret=[x**0.6 * math.log(x) ** 0.5] * 2,
            feedback_regret=(1, 1),
            **{
                "protocol": "p",
                "policy": "swucb",
                "variable": variable,
                "value": x,
                "bound": 2 * x,
            },
        )
        for variable in ("horizon", "breakpoints")
        for x in (10, 100)
    ]
    tables = growth.analyse(given("growth", runs))
    fits, doubling = tables["growth"], math.log10(2)
    assert fits["claimed"].tolist() == [0.5, 0.25, 0.5, 1.75]
    raw = [0.6 + 0.5 * doubling, 0.3 + 0.75 * doubling]
    assert fits["adjusted"].tolist() == pytest.approx([0.6, 0.3, *raw])
    assert tables["growth_curves"]["bound"][:4].fillna(0).tolist() == [20, 200, 0, 0]


def test_hard_instances_are_fitted_likewise_and_stay_within_the_budget(tmp_path):
    labels = {
        "protocol": "p",
        "instance": "i",
        "assumptions": "1",
        "policy": "thompson",
        "variant": "",
    }
    runs = [
        stored(tmp_path, [t * math.log(t) ** (2 / 3)] * 2, [t**0.5] * 2, horizon=t, **labels)
        for t in (10, 100)
    ]
    fits = worst_case.analyse(given("worst_case", runs))["worst_case"]
    assert fits["claimed"].tolist() == pytest.approx([2 / 3, 1 / 3])
    assert (fits["exponent"][0], fits["adjusted"][1]) == pytest.approx((0.5, 1))
    for horizon in (10, 3000, 500_000):
        environment = Instance(gap=1, shrinks=True).environment(horizon, 3)
        gap = np.ptp(environment["means"])
        assert gap == pytest.approx((3 / horizon) ** (1 / 3), abs=1e-5)
        assert 3 - gap - 1e-3 < gap * environment["breakpoints"] <= 3
    assert [Instance(gap=g).assumptions() for g in (0, 0.1)] == ["1 only", "1, 2 and 3"]


def test_tuning_chooses_on_one_stream_judges_on_another_and_at_the_authors_precision(tmp_path):
    # constant: the regret on the selection streams and on the fresh ones, and the error there.
    grid = {5: (9, 1, 1), 10: (9, 100, 3), 20: (6, 50, 4), math.inf: (5, 20, 4)}
    about = {"protocol": "p", "breakpoints": 1, "regret": "feedback_regret"}
    runs = [stored(tmp_path, feedback_regret=around(112), policy="ucb1", **about)]
    for constant, (selection, fresh, se) in grid.items():
        labels = {
            "constant": constant,
            "paper_choice": constant == 10,
            "authors_grid": 5 < constant < 99,
        }
        for streams, totals in (("selection", around(selection)), ("fresh", around(fresh, se))):
            runs.append(
                stored(
                    tmp_path,
                    feedback_regret=totals,
                    policy="ducb",
                    streams=streams,
                    **about | labels,
                )
            )
    tables = tuning.analyse(given("tuning", runs))
    (row,) = tables["tuning"].to_dict("records")
    assert (row["best_constant"], row["excess"], row["excess_se"]) == (math.inf, 80, 5)
    assert (row["authors_best_constant"], row["authors_excess"]) == (20, 50)
    assert row["precision"] == pytest.approx(5 * (2 / 100) ** 0.5)
    assert (row["ucb1_regret"], row["at_edge"], row["threshold"]) == (112, False, pytest.approx(3))
    assert (wins(tables["tuning"], "paper"), wins(tables["tuning"], "best")) == (1, 1)
    assert wins(tables["tuning"].assign(ucb1_regret=109), "paper") == 0

    # With 8 times the authors' repetitions, the errors add up to 5 √9.
    search = tables["tuning_grid"].assign(repetitions=800)
    assert [tuning.against_best(search, 100, z)["distinguishable"] for z in (5.3, 5.4)] == [
        True,
        False,
    ]
    itself = tuning.against_best(search[search["constant"] == 10], 100, 3)
    assert (itself["excess"], itself["excess_se"], itself["distinguishable"]) == (0, 0, False)
    assert tuning.choices(search[search["constant"] < 20], 100)["at_edge"].all()


def test_fourteen_tests_raise_the_threshold():
    tail = math.erfc(tuning.threshold(14) / 2**0.5)
    assert 14 * tail == pytest.approx(math.erfc(3 / 2**0.5))


def test_a_change_is_decided_only_if_it_loses_three_cells():
    cells = (
        published.published()
        .query("table == 3")
        .assign(family="continuous", se=0.1, repetitions=2000)
    )
    scales = {
        "none": 1,
        "slight": 0.995,
        "two": [1.5] * 2 + [1] * 40,
        "three": [0.6] * 3 + [1] * 39,
    }
    ours = pd.concat(cells.assign(change=c, mean=cells["paper"] * s) for c, s in scales.items())
    summary = ablation.summarise(
        published.compare(ours.drop(columns=["paper", "paper_repetitions"]))
    )
    assert summary["agree"].tolist() == [42, 42, 40, 39]
    assert summary["decided"].tolist() == [False, False, False, True]
    assert summary["median_percent_moved"].tolist() == pytest.approx([0, 0.5, 0, 0])
    assert summary["max_percent_moved"].tolist() == pytest.approx([0, 0.5, 50, 40])


@pytest.mark.parametrize("projection", ["none", "clip", "logistic"])
@pytest.mark.parametrize("noise", ["bernoulli", {"kind": "gaussian", "sd": 0.4}], ids=str)
def test_the_oracles_score_is_what_the_simulator_gives_on_the_best_arm_alone(projection, noise):
    means = np.linspace([0.95, 0.3], [0.6, 0.7], 60)
    world = {"horizon": 60, "repetitions": 4000, "projection": projection, "noise": noise}
    both_best = np.repeat(means.max(axis=1)[:, None], 2, axis=1)
    simulated = simulate_run(make_run("greedy", environment=both_best, **world)).final(
        "feedback_regret"
    )
    exact = oracle_score(make_run("ucb1", environment=means, **world))
    assert exact == pytest.approx(simulated["mean"], abs=4 * simulated["se"])


def test_the_oracles_table_sets_the_two_regrets_side_by_side(tmp_path):
    labels = dict.fromkeys(["protocol", "table", "setting", "policy", "horizon"], 1)
    run = stored(
        tmp_path, (1, 1), around(5, 2), around(9, 3), regret="feedback_regret", oracle=4, **labels
    )
    row = oracle.analyse(given("oracle", [run]))["oracle"].iloc[0]
    assert row["reported":].tolist() == pytest.approx([9, 3, 4, 5, 2])


def test_fair_greedy_pays_for_its_first_pulls_and_is_greedy_otherwise():
    runs = drift.runs(Designs(CONFIG)["as_published"], CONFIG.of_study("drift"))
    policies = {(a["family"], a["policy"]): run for a, run in runs if a["slope"] == 2}
    restarted, windowed = (
        policies["continuous", "greedy_first_pulls"],
        policies["abrupt", "greedy_window"],
    )
    assert restarted.policy.restart_every == policies["continuous", "ucb1"].policy.restart_every
    assert windowed.policy.tau == policies["abrupt", "swucb"].policy.tau
    assert restarted.policy.constants() == windowed.policy.constants() == [0]
    assert restarted.drift.slope == 2 and policies["abrupt", "greedy"].drift.slope == 0
    batches = math.ceil(restarted.horizon / restarted.policy.restart_every)
    assert 0 < simulate_run(restarted).total("compensation").max() < batches


def test_ucb1_is_ahead_only_where_it_clearly_beats_both(tmp_path):
    labels = {"protocol": "p", "family": "abrupt", "drift": "linear"}
    regrets = {0: (50, 60, 54), 1: (50, 55, 55), 2: (50, 40, 40)}
    runs = [
        stored(tmp_path, pseudo_regret=around(mean), slope=slope, policy=policy, **labels)
        for slope, means in regrets.items()
        for policy, mean in zip(("ucb1", "ducb", "swucb"), means, strict=True)
    ]
    assert ucb1_ahead(drift.analyse(given("drift", runs))["drift"]) == ["1"]


@pytest.mark.parametrize(("name", "study"), [("growth", growth), ("worst_case", worst_case)])
def test_the_bootstrap_follows_the_seed(tmp_path, name, study):
    labels = dict.fromkeys(["protocol", "instance", "assumptions", "variant"], "p")
    labels |= {"policy": "ucb1", "variable": "horizon", "bound": 1}
    totals = np.arange(1, 30) ** 1.5
    runs = [stored(tmp_path, totals, totals, value=t, horizon=t, **labels) for t in (10, 100)]
    same = given(name, runs)
    other = same._replace(config=same.config.model_copy(update={"seed": 1}))
    first, again, third = (study.analyse(g) for g in (same, same, other))
    assert first[name].equals(again[name]) and not first[name].equals(third[name])
    assert first[name]["low"].nunique() == 2  # Each series has its own stream.
    assert first[f"{name}_curves"]["mean"].tolist() == pytest.approx([totals.mean()] * 4)


def test_the_ablation_compares_each_changes_runs_with_the_paper(tmp_path):
    cell = {
        "table": 2,
        "setting": 1,
        "policy": "ucb1",
        "family": "abrupt",
        "regret": "pseudo_regret",
    }
    runs = [
        stored(tmp_path, around(42.1), around(regret, 0.1), change=change, **cell)
        for change, regret in (("none", 275.2), ("xi", 344))
    ]
    tables = ablation.analyse(given("ablation", runs))
    assert tables["ablation"]["max_percent_moved"].tolist() == pytest.approx([0, 25])
    assert tables["ablation_cells"]["agrees"].tolist() == [True, True, False, True]


def test_the_ablation_counts_the_texts_regret_from_the_rewards_drawn_wherever_it_can(tmp_path):
    runs = ablation.runs(Designs(CONFIG), CONFIG.of_study("ablation"))
    changed = [(labels, run) for labels, run in runs if labels["change"] == "regret"]
    measures = {labels["table"]: labels["after"] for labels, _ in changed}
    assert measures == {2: "equation (2)", 3: "pseudo regret"}
    labels, run = changed[0]
    outcome, steps = traced(replace(run, repetitions=8))
    (tmp_path / "run.npz").write_bytes(store.encode([({}, outcome)]))
    stored_run = labels | {"path": str(tmp_path / "run.npz")}
    tables = ablation.analyse(given("ablation", [stored_run, stored_run | {"change": "none"}]))
    cell = tables["ablation_cells"].query("metric == 'regret'").iloc[0]
    regret = (0.99 - steps["reward"]).sum(axis=0)
    assert (cell["mean"], cell["se"]) == pytest.approx((regret.mean(), regret.std(ddof=1) / 8**0.5))


def test_each_curve_is_compared_with_the_thesiss_figure_of_its_number(tmp_path):
    (tmp_path / "p").mkdir()
    point = {"policy": "ucb1", "metric": "regret", "t": 100, "mean": 6.2, "se": 0.1}
    files = {f"figure{n}": [str(tmp_path / f"p/figure{n}.csv")] for n in (2, 5)}
    for (file,) in files.values():
        pd.DataFrame([point]).to_csv(file)
    points = curves.analyse(given("curves", **files))["curves"]
    assert points[["protocol", "figure"]].to_numpy().tolist() == [["p", 2], ["p", 5]]
    assert points["tolerance"].tolist() == pytest.approx([0.4 + 0.3 * n**0.5 for n in (21, 2)])
