"""Discounts, windows and restarts, with every policy."""

import numpy as np
import pytest
import reference
from checks import POLICIES, assert_matches_reference, every_policy
from helpers import make_run, traced

from incentive_bandits import InputError
from incentive_bandits.model import splits
from incentive_bandits.model.detector import DETECTORS
from incentive_bandits.model.policies.klucb import bracket, upper_bound

# Continuous feedback, some of it outside [0, 1], so that no test ends exactly on its threshold.
WORLD = {
    "horizon": 150,
    "repetitions": 3,
    "environment": {"kind": "abrupt", "means": [0.9, 0.4, 0.05], "breakpoints": 3},
    "noise": {"kind": "gaussian", "sd": 0.1},
    "drift": {"kind": "linear", "slope": 0.1},
}
TESTS = [
    {"kind": "glr", "delta": 1},
    {"kind": "cusum", "breakpoints": 15, "warm_up": 4},
    {"kind": "halves", "breakpoints": 1, "window": 6, "threshold": 1.1, "forced": 0.2},
]
UNFORGETTING = [p for p in POLICIES if not {"gamma", "tau"} & set(p)]
every_test = pytest.mark.parametrize("test", TESTS, ids=lambda test: test["kind"])


def test_every_registered_detector_is_tested_here():
    assert sorted(test["kind"] for test in TESTS) == DETECTORS


@pytest.mark.parametrize("policy", UNFORGETTING, ids=str)
@pytest.mark.parametrize("forgetting", [{"gamma": 0.9}, {"tau": 13}], ids=str)
def test_any_policy_can_discount_or_slide(policy, forgetting):
    assert_matches_reference(policy | forgetting | {"restart_every": 90}, WORLD)


@every_policy
@every_test
@pytest.mark.parametrize("scope", ["local", "global"])
def test_any_policy_can_restart_on_a_test(policy, test, scope):
    sharp = WORLD | {"environment": WORLD["environment"] | {"means": [1, 0.5, 0]}}
    steps = assert_matches_reference(policy | {"restart_on": test | {"scope": scope}}, sharp)
    assert steps["restarted"].any()


@pytest.mark.parametrize("forgetting", [{"gamma": 0.95}, {"tau": 30}, {"restart_every": 70}])
def test_a_restart_clears_a_beta_posterior_and_a_window_too(forgetting):
    policy = {"kind": "thompson", "posterior": "beta", "restart_on": TESTS[1] | {"scope": "local"}}
    restarted = assert_matches_reference(policy | forgetting, WORLD)["restarted"]
    assert (restarted.any(axis=1) != restarted.all(axis=1)).any()  # Each repetition on its own.


@pytest.mark.parametrize(
    "test",
    [{"kind": "glr"}, {"kind": "halves", "breakpoints": 1, "window": 40}],
    ids=lambda test: test["kind"],
)
def test_the_default_thresholds_and_rates_are_the_sources(test):
    environment = {"kind": "abrupt", "means": [1, 0], "breakpoints": 1}
    world = {"horizon": 300, "repetitions": 2, "environment": environment, "drift": WORLD["drift"]}
    assert_matches_reference(POLICIES[0] | {"restart_on": test | {"scope": "global"}}, world)


def test_a_forced_share_that_the_user_fixed_does_not_grow_with_the_restarts():
    test = TESTS[0] | {"forced": 0.2, "scope": "global"}
    sharp = WORLD | {"environment": WORLD["environment"] | {"means": [1, 0.5, 0]}}
    assert assert_matches_reference(POLICIES[0] | {"restart_on": test}, sharp)["restarted"].any()


def test_the_kept_splits_are_few_and_lose_little_of_the_ratio():
    rng, cells = np.random.default_rng(0), np.zeros(splits.cells_for(4))
    samples = [*(rng.random(700) < 0.7), *(rng.random(77) < 0.3)]
    for sample in samples:
        splits.add_sample(cells, float(sample), 4)
    kept = np.array([splits.point_at(cells, place).count for place in range(4 * 27)])
    assert sorted(kept[kept > 0]) == sorted(reference.kept_splits(777, 4))
    best = max(reference.likelihood_ratio(samples, s) for s in range(1, 777))
    found = int(kept[splits.best_split(cells, 0.0, 1.0, 1.0, len(cells))])
    assert reference.likelihood_ratio(samples, found) > 0.8 * best


@pytest.mark.parametrize("mean", [0, 1e-9, 0.01, 0.5, 0.97, 1 - 1e-9, 1])
@pytest.mark.parametrize("level", [0, 1e-7, 0.01, 1, 30])
def test_the_kl_bound_equals_bisection(mean, level):
    assert upper_bound(mean, level) == pytest.approx(reference.kl_bound(mean, level), abs=1e-9)


def test_the_bracket_holds_the_kl_bound_and_is_narrow_for_a_much_pulled_arm():
    for mean in [0, 1e-9, 1e-3, *np.linspace(0.01, 0.99, 50), 1 - 1e-3, 1 - 1e-9]:
        for level in [0, 1e-20, *np.geomspace(1e-11, 1e11, 90), 1e300]:
            with np.errstate(all="ignore"):
                low, high = bracket(np.float64(mean), level)
            assert low <= upper_bound(float(mean), float(level)) <= high
    for mean in (0.05, 0.5, 0.95):
        low, high = bracket(mean, 1e-3)
        assert high - low < 0.01 * (high - mean)


def test_the_newest_point_is_in_use_at_once():
    cells = np.zeros(splits.cells_for(2))
    for sample in (0.0, 0.0, 0.0, 0.0, 1.0):
        splits.add_sample(cells, sample, 2)
    place = splits.best_split(cells, 0.0, 1.0, 1.0, len(cells))
    assert place != splits.NO_SPLIT and splits.point_at(cells, place).count == 4


def test_the_oracles_restart_where_the_means_change():
    table = np.array([[0.9, 0.1]] * 10 + [[0.8, 0.1]] * 10 + [[0.1, 0.8]] * 10)
    world = {"environment": table, "horizon": 30, "noise": {"kind": "gaussian", "sd": 0}}
    for kind, second_steps in (("breakpoints", [2, 12, 22]), ("new_best", [2, 22])):
        run = make_run({"kind": "ucb1", "exploration": 0, "restart_on": kind}, **world)
        assert (np.flatnonzero(traced(run)[1]["compensation"][:, 0]) + 1).tolist() == second_steps


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ({"restart_on": "glm"}, "restart_on.kind: unknown kind 'glm'. Did you mean 'glr'"),
        ({"restart_on": {"kind": "glr", "scope": "all"}}, "The choices are: local, global"),
        ({"restart_on": {"kind": "halves", "window": 7}}, "window: should be a multiple of 2"),
        ({"restart_on": {"kind": "cusum", "forced": 2}}, "forced: should be at most 1"),
        ({"gamma": 0.9, "tau": 5}, "gamma or tau, not both"),
    ],
)
def test_bad_forgetting_is_refused(policy, message):
    with pytest.raises(InputError, match=message):
        make_run({"kind": "klucb"} | policy)


def test_a_test_takes_beta_from_the_environment_and_defaults_move_no_stream():
    assert make_run({"kind": "klucb", "restart_on": "cusum"}).policy.restart_on.breakpoints == 2
    unset = dict.fromkeys(["gamma", "tau", "restart_on", "restart_every"])
    assert make_run({"kind": "ucb1"} | unset).policy.describe() == {
        "kind": "ucb1",
        "exploration": 2,
    }
