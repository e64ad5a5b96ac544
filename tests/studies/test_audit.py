"""The statistics and the verdicts, on made-up data."""

import numpy as np
import pandas as pd
import pytest

from incentive_bandits.paper import published
from incentive_bandits.paper.theorems import BOUNDS, METRICS, SCHEMES
from incentive_bandits.studies.ablation import analysis as ablation
from incentive_bandits.studies.claims import analysis as claims
from incentive_bandits.studies.claims import verdicts
from incentive_bandits.studies.claims.verdicts import INCONCLUSIVE, NOT_SUPPORTED, SUPPORTED
from incentive_bandits.studies.growth import analysis as growth
from incentive_bandits.studies.tuning import analysis as tuning

THRESHOLDS = {"standard_errors": 3, "exponent_margin": 0.05, "tuning_margin": 0.05}


def test_agreement_counts_both_sides_errors_or_one_per_cent():
    cell = {"table": 2, "setting": 1, "policy": "ucb1", "metric": "regret", "repetitions": 400}
    ours = [
        cell | {"mean": 275.2 + gap, "se": se}
        for gap, se in [(6.6, 1), (-6.8, 1), (2.7, 0.01), (2.8, 0.01)]
    ]
    compared = published.compare(pd.DataFrame(ours))
    assert compared["z"][0] == pytest.approx(6.6 / (20 * (1 / 400 + 1 / 100) ** 0.5))
    assert compared["agrees"].tolist() == [True, False, True, False]


def test_bootstrap_intervals_cover_a_known_exponent_at_about_their_level():
    rng, x = np.random.default_rng(0), np.array([1.0, 10.0, 100.0])
    covered = 0
    for _ in range(200):
        samples = [value**0.7 * rng.gamma(4, size=100) for value in x]
        _, low, high = growth.fit_exponent(x, samples, 300, rng)
        covered += low < 0.7 < high
    assert 178 <= covered <= 198


def test_the_best_constant_is_chosen_on_other_streams_than_it_is_judged_on():
    means = {("selection", 10): 9, ("selection", 20): 5, ("selection", 30): 6}
    means |= {("fresh", 10): 20, ("fresh", 20): 10, ("fresh", 30): 1}
    search = {"protocol": "p", "policy": "ducb", "breakpoints": 1, "se": 1}
    rows = [
        search | {"streams": s, "constant": c, "mean": m, "paper_choice": c == 10}
        for (s, c), m in means.items()
    ]
    choice = tuning.choices(pd.DataFrame(rows)).iloc[0]
    assert (choice["best_constant"], choice["excess"], choice["distinguishable"]) == (20, 10, True)


def test_a_change_is_decided_only_if_it_loses_cells():
    cells = (
        published.published()
        .query("table == 3")
        .assign(family="continuous", se=0.1, repetitions=2000)
    )
    scales = {"none": 1, "slight": 1.005, "large": 1.5}
    ours = pd.concat(cells.assign(change=c, mean=cells["paper"] * s) for c, s in scales.items())
    summary = ablation.summarise(
        published.compare(ours.drop(columns=["paper", "paper_repetitions"]))
    )
    assert summary["agree"].tolist() == [42, 42, 0]
    assert summary["decided"].tolist() == [False, False, True]
    assert summary["median_percent_moved"].tolist() == pytest.approx([0, 0.5, 50])


def test_the_edges_of_the_rules():
    assert verdicts.at_most(0.1, 0.5, 0.5, 0.05) == SUPPORTED
    assert verdicts.at_most(0.52, 0.54, 0.5, 0.05) == INCONCLUSIVE
    assert verdicts.at_most(np.nan, np.nan, 0.5, 0.05) == INCONCLUSIVE
    assert verdicts.all_of([SUPPORTED, INCONCLUSIVE]) == INCONCLUSIVE
    assert verdicts.all_of([SUPPORTED, INCONCLUSIVE, NOT_SUPPORTED]) == NOT_SUPPORTED
    assert verdicts.all_of([]) == INCONCLUSIVE


def world(true, noise):
    """Data in which every claim is plainly true, or plainly false, with the given errors."""
    level = {"ucb1": 1e4 if true else 1, "ducb": 100, "swucb": 100}
    slope = {"ucb1": 0.1, "ducb": 0.1, "epsilon_greedy": 0.2, "swucb": 0.3, "thompson": 0.3}
    slope = slope if true else {policy: 2.5 - value for policy, value in slope.items()}
    level3 = {"ucb1": 100, "epsilon_greedy": 100, "thompson": 100}

    def cell(mean, **labels):
        return labels | {"mean": mean, "se": noise * mean}

    def table(levels):
        return [
            cell(start * x ** slope[policy], policy=policy, metric=metric, setting=x)
            for policy, start in levels.items()
            for metric in METRICS
            for x in (1, 2, 4)
        ]

    curves = [
        cell(start * t, policy=p, metric="regret", breakpoint=t == 1)
        for p, start in level.items()
        for t in (1, 2)
    ]
    fits = [
        {"policy": policy, "metric": metric, "variable": variable, "claimed": float(claimed)}
        | dict.fromkeys(["exponent", "adjusted"], value)
        | dict.fromkeys(["low", "adjusted_low"], value - noise)
        | dict.fromkeys(["high", "adjusted_high"], value + noise)
        for (policy, metric), bound in BOUNDS.items()
        for variable, claimed in [
            ("horizon", bound.horizon),
            ("breakpoints" if SCHEMES[policy] == "abrupt" else "budget", bound.change),
        ]
        for value in [slope[policy] / 2 if true else slope[policy]]
    ]
    searches = [
        {"policy": p, "excess": 0 if true else 50, "excess_se": 100 * noise, "best_regret": 100}
        for p in ("ducb", "swucb")
    ]
    drift = [
        cell(
            100 if ("greedy" in policy.split("_")[0]) == true else 1,
            policy=policy,
            environment=e,
            metric="pseudo_regret",
        )
        for e in ("abrupt", "continuous")
        for policy in [*SCHEMES, "greedy", "greedy_restarted"]
    ]
    frames = {"table2": table(level), "table3": table(level3), "figure2": curves, "figure3": curves}
    frames |= {"growth": fits, "tuning": searches, "drift": drift}
    return {name: pd.DataFrame(rows) for name, rows in frames.items()}


@pytest.mark.parametrize(
    ("true", "noise", "verdict"),
    [(True, 1e-4, SUPPORTED), (False, 1e-4, NOT_SUPPORTED), (True, 10, INCONCLUSIVE)],
)
def test_every_claim_can_go_each_way(true, noise, verdict):
    judged = claims.judge_all({"p": world(true, noise)}, **THRESHOLDS)
    assert dict(zip(judged["claim"], judged["verdict"], strict=True)) == {
        claim.name: verdict for claim in claims.claims()
    }


def test_a_claim_without_its_data_is_left_out():
    judged = claims.judge_all({"p": {"tuning": world(True, 0)["tuning"]}}, **THRESHOLDS)
    assert judged["claim"].tolist() == ["ducb_tuned", "swucb_tuned"]
