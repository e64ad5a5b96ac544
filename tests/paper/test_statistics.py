"""Each statistic of the replication, against values worked out independently."""

import math

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, make_run

from incentive_bandits.paper import comparison, published, thesis
from incentive_bandits.paper.theorems import BOUNDS
from incentive_bandits.study import exponents, lemmas
from incentive_bandits.study.estimates import Estimate


def test_agreement_counts_both_sides_errors_or_one_per_cent():
    cell = {"table": 2, "setting": 1, "policy": "ucb1", "metric": "regret", "repetitions": 400}
    gaps = [(6.6, 1), (-6.8, 1), (2.7, 0.01), (2.8, 0.01), (-2.8, 0.01)]
    compared = published.compare(
        pd.DataFrame(cell | {"mean": 275.2 + g, "se": se} for g, se in gaps)
    )
    assert compared["z"][:2].tolist() == pytest.approx([6.6 / 5**0.5, -6.8 / 5**0.5])
    assert compared["agrees"].tolist() == [True, False, True, False, False]


CELLS = pd.DataFrame(
    {
        "protocol": "p",
        "table": [2, 3, 3, 3, 3],
        "metric": ["compensation", "regret", "compensation", "compensation", "compensation"],
        "paper": 200,
        "mean": [198, 300, 204, 201, 194],
        "z": [-1, 6, 3.5, 0.5, -7],
        "agrees": [True, False, True, True, False],
    }
)


def test_scores_give_the_median_and_the_largest_distance():
    (score,) = comparison.scores(CELLS, ["protocol"]).to_dict("records")
    assert (score["cells"], score["agree"]) == (5, 3)
    assert (score["median_percent_off"], score["max_percent_off"]) == pytest.approx((2, 50))


@pytest.mark.parametrize(
    ("inferred", "text", "ending"),
    [
        (9, 8, "come out under the inferred settings, but not under the text's settings"),
        (10, 9, "come out under the inferred settings and the text's settings"),
        (8, 0, "do not come out under the inferred settings or the text's settings"),
    ],
)
def test_the_headline_follows_the_matches(inferred, text, ending):
    agrees = [place < count for count in (inferred, text) for place in range(10)]
    cells = pd.DataFrame(
        {"protocol": ["as_published"] * 10 + ["as_written"] * 10, "agrees": agrees}
    )
    assert comparison.headline(cells) == f"The paper's numbers {ending}"


def test_the_verdict_says_how_wide_a_match_is_only_where_the_inferred_settings_match():
    cell = {"protocol": "as_published", "policy": "ucb1", "metric": "regret", "agrees": True}
    rows = [
        cell | {"table": 2, "setting": 1, "mean": 275, "se": 10},
        cell | {"table": 3, "setting": 3, "mean": 156, "se": 0.01},
    ]
    cells = pd.DataFrame(rows)
    # 3 × 10 × √(1 + 300/100) is 60, which is 22% of the paper's 275.2.
    assert "up to 22% in Table 2, against 1.0% in Table 3" in comparison.strength(cells, 300)
    assert "Table 3" not in comparison.strength(cells[:1], 300)
    for other in (cells[1:], cells.assign(agrees=False), cells.assign(protocol="mine")):
        assert comparison.strength(other, 300) == ""


def test_only_a_run_smaller_than_the_papers_is_called_a_trial():
    assert "1,999" in comparison.caveat(1999) and not comparison.caveat(2000)


def test_a_point_of_the_thesis_allows_for_both_errors_and_the_reading():
    point = {"protocol": "p", "policy": "ucb1", "metric": "regret", "t": 100, "se": 0.1}
    gaps = [0.3, 1.29, -1.31]  # The joint error is 0.1 √(1 + 800/100), and the reading's 0.4.
    ours = pd.DataFrame(point | {"mean": 6.2 + gap} for gap in gaps)
    compared = thesis.compare(ours, 2, repetitions=800)
    assert compared["tolerance"].tolist() == pytest.approx([1.3] * 3)
    assert compared["z"].tolist() == pytest.approx([0, 0.89 / 0.3, -0.91 / 0.3])
    assert compared["agrees"].tolist() == [True, True, False]
    assert thesis.compare(ours, 3, 800)["tolerance"][0] == pytest.approx(1.6)
    assert thesis.compare(ours, 5, 250)["tolerance"][0] == pytest.approx(0.4 + 0.3 * 1.125**0.5)


def test_a_difference_of_independent_estimates():
    assert Estimate(20, 3).minus(Estimate(4, 4)) == (16, 5)
    assert Estimate(20, 3).exceeds(Estimate(4, 4), 3)
    assert not Estimate(19, 3).exceeds(Estimate(4, 4), 3)


def test_bootstrap_intervals_cover_a_known_exponent_at_about_their_level():
    rng, x = np.random.default_rng(0), np.array([1.0, 10.0, 100.0])
    covered = 0
    for _ in range(200):
        samples = [value**0.7 * rng.gamma(4, size=100) for value in x]
        _, low, high = exponents.fit_exponent(x, samples, 300, rng)
        covered += low < 0.7 < high
    assert 178 <= covered <= 198


def test_a_fit_equals_polyfit_and_its_interval_the_delta_methods():
    x = np.array([10.0, 300.0, 1000.0])
    means, spread = x**0.5 * np.log(x) ** 2, np.tile([0.9, 1.1], 1000)
    fit = exponents.fit_beside(x, [mean * spread for mean in means], 2, resamples=2000, seed=0)
    raw = np.polyfit(np.log(x), np.log(means), 1)[0]
    margin = 1.96 * 0.1 / 2000**0.5 / (np.log(x).std() * 3**0.5)
    assert (fit["exponent"], fit["adjusted"]) == pytest.approx((raw, 0.5))
    sides = [
        raw - fit["low"],
        fit["high"] - raw,
        0.5 - fit["adjusted_low"],
        fit["adjusted_high"] - 0.5,
    ]
    assert sides == pytest.approx([margin] * 4, rel=0.08)
    assert (fit["first"], fit["last"], fit["log_power"]) == (10, 1000, 2)


def test_a_mean_below_one_has_an_exponent_and_one_of_zero_none():
    x, rng = np.array([1.0, 4.0]), np.random.default_rng(0)
    assert exponents.fit_exponent(x, [np.full(3, 0.1), np.full(3, 0.2)], 50, rng) == pytest.approx(
        [0.5] * 3
    )
    assert math.isnan(exponents.fit_exponent(x, [np.zeros(3), np.ones(3)], 50, rng)[0])


def test_the_orders_are_those_that_the_theorems_print():
    """Each expression is typed from the paper, with c for β_T or V_T."""
    t, c, log = 5000, 7, math.log(5000)
    restarted = c ** (1 / 3) * log ** (1 / 3) * t ** (2 / 3)
    printed = {
        ("ducb", "regret"): (1, math.sqrt(t * c) * log),
        ("swucb", "regret"): (2, math.sqrt(c * t * log)),
        ("ducb", "compensation"): (3, c**1.5 * math.sqrt(t) * log**1.5),
        ("swucb", "compensation"): (4, c**1.75 * t**0.25 * log**0.75),
        **{(policy, "regret"): (5, restarted) for policy in ("ucb1", "epsilon_greedy", "thompson")},
        ("ucb1", "compensation"): (6, (c * log) ** (1 / 3) * t ** (2 / 3)),
        ("epsilon_greedy", "compensation"): (6, (c * log) ** (2 / 3) * t ** (1 / 3)),
        ("thompson", "compensation"): (6, (c * log) ** (2 / 3) * t ** (1 / 3)),
    }
    assert set(printed) == set(BOUNDS)
    for key, bound in BOUNDS.items():
        value = t**bound.horizon * log**bound.logarithm * c**bound.change
        assert (bound.theorem, value) == pytest.approx(printed[key])
    line = BOUNDS["ducb", "regret"].through
    assert line("horizon", [100, 10_000], [3, 0]).tolist() == pytest.approx([3, 60])
    assert line("breakpoints", [4, 16], [3, 0]).tolist() == pytest.approx([3, 6])


def test_the_lemmas_equal_the_appendix():
    t, tau, log = 5000, 206, math.log(206)
    c = (0.05 * tau**0.5 + 1) ** 2 * 0.6 / 0.98**2 * 25 / (t / tau) + 2 / log * 6
    pulls = c * t * log / tau + tau * 3 + log**2
    environment = {"kind": "abrupt", "means": [0.01, 0.99], "breakpoints": 3}
    world = {"horizon": t, "environment": environment, "drift": {"kind": "linear", "slope": 0.05}}
    run = make_run({"kind": "swucb", "tau": tau, "xi": 0.6}, **world)
    assert (lemmas.pulls_bound(run), lemmas.regret_bound(run)) == pytest.approx(
        (pulls, 1.96 * pulls)
    )
    for uncovered in (
        {"kind": "swucb", "tau": tau, "xi": 0.5},
        {"kind": "ducb", "gamma": 0.9},
        "ucb1",
    ):
        assert math.isnan(lemmas.regret_bound(make_run(uncovered, **world)))

    smooth = make_run("ucb1", horizon=1000, environment={"kind": "sinusoid", "budget": 4})
    assert lemmas.regret_bound(smooth) == pytest.approx(400 * math.log(1000) ** (1 / 3))

    c = (0.99 - 1) * math.log(0.01 * 0.6 * math.log(1.99)) / (math.log(0.01) * math.log(0.99))
    assert lemmas.lemma3_term(2, 0.99, 0.6) == pytest.approx(c * 2 / 0.01 * math.log(100))


def test_the_interval_is_the_middle_95_per_cent_of_as_many_resamples_as_asked(monkeypatch):
    monkeypatch.setattr(exponents, "_CELLS_AT_ONCE", 12)
    rng = np.random.default_rng(0)
    assert [len(exponents._resampled_means(np.ones(3), n, rng)) for n in (9, 12)] == [9, 12]
    resampled = iter([np.ones(201), np.exp(np.linspace(0, 1, 201))])
    monkeypatch.setattr(exponents, "_resampled_means", lambda *_: next(resampled))
    fit = exponents.fit_exponent(np.array([1, np.e]), [np.ones(2), np.ones(2)], 201, rng)
    assert fit == pytest.approx((0, 0.025, 0.975))


def test_lemma_5_at_another_xi_and_where_there_are_more_arms():
    # ln 100 / ln(1 + 4 √¾) is 3.08, so the peeling term has 4.
    log = math.log(100)
    assert lemmas.lemma5(1000, 1, 100, 2, 0.5, 0) == pytest.approx(80 * log + 80 + 100 + log**2)
    three = {"kind": "abrupt", "means": [0.9, 0.5, 0.1], "breakpoints": 1}
    assert math.isnan(lemmas.gap_of(make_run({"kind": "swucb", "tau": 9}, environment=three)))
    assert math.isnan(lemmas.gap_of(make_run("ucb1")))


def test_the_verdict_counts_the_cells_and_the_held_out_points(tmp_path):
    cell = {
        "protocol": "p",
        "table": 2,
        "setting": 1,
        "metric": "regret",
        "se": 1,
        "repetitions": 2000,
    }
    rows = [cell | {"policy": p, "mean": m} for p, m in (("ucb1", 275.2), ("swucb", 270.2))]
    pd.DataFrame(rows).to_csv(tmp_path / "tidy.csv")
    (tmp_path / "c.csv").write_bytes(comparison.compare(tmp_path / "tidy.csv")["csv"])
    drawn = pd.read_csv(ROOT / "src/incentive_bandits/paper/thesis.csv").query("figure == 3")
    drawn = pd.concat([drawn.query(f"policy == '{name}'")[:3] for name in ("ucb1", "ducb")])
    (tmp_path / "p").mkdir()
    ours = drawn[["policy", "metric", "t"]].assign(
        mean=drawn["thesis"] + [0, 0, 0, 0, 0.6, 9], se=0.001
    )
    ours.to_csv(tmp_path / "p/figure3.csv")
    text = comparison.verdict(
        tmp_path / "c.csv", tmp_path / "p/figure3.csv", seed=4, repetitions=2000
    )
    assert text["txt"].decode().split("\n\n")[:3] == [
        "Verdict (seed 4, 2,000 repetitions)",
        "The paper's numbers do not come out under the “p” settings.",
        "The “p” settings (p):\n"
        "  1 of 2 values in the paper's tables match. A typical value is 50.0% off.\n"
        "  0 of 1 curves of DUCB and SWUCB in Figure 3 match the first author's thesis.",
    ]
