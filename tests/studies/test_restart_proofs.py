"""The steps of docs/proofs/ on ε-greedy and Thompson sampling, by computation or on real runs."""

import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from helpers import make_run, traced
from made_up import CONFIG

from incentive_bandits.model.simulation import simulate_run

X = (np.arange(4000) + 0.5) / 4000
"""Midpoints, for integrals over [0, 1]."""
BETA = {"kind": "thompson", "posterior": "beta"}


def fixed(*means):
    return {"kind": "abrupt", "means": list(means), "breakpoints": 0}


def score(count, average):
    """The mass of a Beta score at each of X."""
    logs = count * (average * np.log(X) + (1 - average) * np.log(1 - X))
    return np.exp(logs - np.logaddexp.reduce(logs))


def two_tails(x):
    return np.vectorize(math.erfc)(np.asarray(x) / math.sqrt(2))


SCORES = [(0, 0), *product([1, 2, 7, 200], [0, 0.03, 0.3, 0.5, 0.55, 0.9, 1])]


@pytest.mark.parametrize(("c", "margin"), [(0.3, 0.4), (4, 0.25), (20, 0.2)])
def test_lemma_n2_exploring_keeps_an_average_from_staying_low(c, margin):
    policy = {"kind": "epsilon_greedy", "c": c}
    run = make_run(policy, environment=fixed(0.5, 0.9), drift="none", horizon=400, repetitions=1000)
    _, trace = traced(run)
    pulled = trace["arm"] == 0
    averages = (pulled * trace["feedback"]).cumsum(0) / np.maximum(1, pulled.cumsum(0))
    low, steps = (averages <= 0.5 - margin).mean(axis=1), np.arange(2, 402)
    assert low.any()
    assert (low <= (max(1, 2 * c) / steps) ** (c * margin**2 / (1 + 2 * margin**2))).all()


def test_proposition_n3_a_tuned_c_makes_few_wrong_pulls():
    gap, batch = 0.9, 5000
    c, harmonic = 18 / gap**2, 1 + math.log(batch)
    policy = {"kind": "epsilon_greedy", "c": c}
    run = make_run(policy, environment=fixed(0.95, 0.05), drift="none", horizon=batch)
    wrong = simulate_run(run).final("pseudo_regret")["mean"] / gap
    assert wrong <= 2 * c * 2 * harmonic + 2 * (1 + 8 / gap**2) < batch / 2


@pytest.mark.parametrize("explorations", [1, 1.3, 5, 40])
def test_proposition_n6_half_of_the_first_counts_are_often_low(explorations):
    counts = 2 * math.ceil(2 * explorations)
    lead = 1 / math.sqrt(32 * counts)
    assert -counts / 2 * math.log(1 - 4 * lead**2) <= 1 / 12
    rewards = np.random.default_rng(1).random((4000, counts)) < 0.5 + lead
    low = rewards.cumsum(axis=1) <= np.arange(1, counts + 1) / 2
    assert (low.sum(axis=1) >= counts / 2).mean() >= 1 / 4


def test_lemma_p1_a_beta_score_has_no_heavier_tails_than_a_normal_one():
    for (count, average), x in product(SCORES, [0.02, 0.1, 0.3, 0.6, 0.95]):
        mass, limit = score(count, average), two_tails(x * math.sqrt(max(count, 1)))
        assert max(mass[average + x <= X].sum(), mass[average - x >= X].sum()) <= limit


def test_lemma_p2_the_odds_of_a_shortfall_add_up():
    for x in (0.05, 0.5, 3):
        spread = x * np.sqrt(np.arange(1, 20_000))
        odds = two_tails(spread) / (1 - two_tails(spread))
        limit = np.exp(-(spread**2) / 2) / np.sqrt(-np.expm1(-(spread**2) / 2))
        assert (odds <= limit + 1e-300).all() and limit.sum() <= 4 / x**2


@pytest.mark.parametrize(("mean", "margin"), [(0.5, 0.3), (0.9, 0.2), (1, 0.5), (0.35, 0.3)])
def test_lemma_p3_the_odds_of_a_low_beta_score_add_up(mean, margin):
    low, total = mean - margin >= X, 0
    for count in range(40):
        for wins in range(count + 1):
            mass = score(count, wins / max(count, 1))
            chance = math.comb(count, wins) * mean**wins * (1 - mean) ** (count - wins)
            total += chance * mass[low].sum() / mass[~low].sum()
    assert 0 < total <= 9 * math.log(3 / margin) / (4 * margin**2)


def test_lemma_p4_an_arm_that_looks_worse_often_loses():
    for worse, better in product(SCORES, repeat=2):
        loses = score(*worse) @ (1 - score(*better).cumsum())
        assert loses >= (better[1] - worse[1]) / 4


@pytest.mark.parametrize(("arms", "batch"), [(2, 2), (2, 3), (2, 10**6), (50, 50), (50, 10**4)])
def test_proposition_p5_has_the_constants_that_its_parts_add_up_to(arms, batch):
    h = 1 + math.log(batch)
    scale, z = math.sqrt(arms * batch * h), 2 * math.sqrt(math.log(batch))
    scores = 2 * z * math.sqrt(arms * batch)
    assert scores + 2 * math.sqrt(8 * arms * batch) + 1 <= 9 * scale
    assert 2 * scores + 2 * math.sqrt(8) * scale + h <= 15 * scale
    margin = math.sqrt(h / batch)
    low = max(7 + 12 * math.sqrt(batch), batch * margin + 9 * math.log(3 / margin) / (4 * margin))
    assert scores + 1 + scale / 2 + low <= 15 * scale


def test_proposition_p8_the_costly_opening_is_as_likely_and_as_costly_as_the_proof_says():
    horizon, repetitions, chance = 12, 60_000, 1 / 1200
    world = {"environment": fixed(1, 0.5), "drift": {"kind": "linear", "slope": 1}}
    _, trace = traced(make_run(BETA, horizon=horizon, repetitions=repetitions, **world))
    opened = (trace["arm"][:5].T == [0, 1, 0, 1, 1]).all(axis=1)
    opened &= (trace["feedback"][:5].T == [1, 2, 2, 0, 1.5]).all(axis=1)
    assert opened.mean() == pytest.approx(chance, abs=4 * math.sqrt(chance / repetitions))
    stuck = opened & (trace["arm"][5:] == 0).all(axis=0)
    assert stuck.any() and (trace["compensation"].sum(axis=0)[stuck] >= horizon / 12).all()
    never_again = math.prod(1 - Fraction(12, (n + 4) * (n + 5)) for n in range(2, 2000))
    assert 1 < never_again / Fraction(5, 42) < 1.01


def late_payments(slope, projection):
    """Those of steps 500 to 1,000 and of steps 1,000 to 2,000, as [step, repetition]."""
    world = {"environment": fixed(1, 0.5), "drift": {"kind": "linear", "slope": slope}}
    run = make_run(BETA, projection=projection, horizon=2000, repetitions=500, **world)
    paid = traced(run)[1]["compensation"]
    return paid[500:1000], paid[1000:]


def test_beta_thompson_sampling_as_we_complete_the_text_can_pay_linearly():
    """Some runs pay at every step, and no less as time passes. Clipping the reports ends that."""
    written = CONFIG.protocols["as_written"].continuous
    assert BETA.items() <= written.policies["thompson"].items()
    earlier, later = late_payments(written.drift["slope"], written.projection)
    stuck = (earlier > 0).all(axis=0) & (later > 0).all(axis=0)
    assert stuck.any() and later[:, stuck].mean() >= 0.75 * earlier[:, stuck].mean()
    assert later.mean() >= 1 / 120_960
    assert late_payments(written.drift["slope"], "clip")[1].mean() < later.mean() / 100


def test_under_a_steeper_drift_even_its_mean_payment_soon_stops_falling():
    earlier, later = late_payments(2, "none")
    assert later.mean() >= 0.75 * earlier.mean() > 0
