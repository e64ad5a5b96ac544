"""The compiled loop against the formulas, and the properties that any correct one has."""

import numpy as np
import pytest
from checks import POLICIES, assert_matches_reference, every_policy
from helpers import make_run, traced
from hypothesis import given, settings
from hypothesis import strategies as st

from incentive_bandits import InputError
from incentive_bandits.model import block
from incentive_bandits.model.policy import POLICIES as REGISTERED
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run

WORLDS = {
    "plain": {},
    "four arms, gaussian, clipped": {
        "environment": {"kind": "abrupt", "means": [0.9, 0.5, 0.2, -0.1], "breakpoints": 6},
        "noise": {"kind": "gaussian", "sd": 0.7},
        "projection": "clip",
    },
    "sinusoid, logistic": {
        "environment": {"kind": "sinusoid", "setting": 1, "budget": 3},
        "projection": "logistic",
    },
    "setting 2, saturating": {
        "environment": {"kind": "sinusoid", "setting": 2, "budget": 3},
        "noise": {"kind": "gaussian", "sd": 1},
        "drift": {"kind": "saturating", "slope": 1.5, "cap": 0.2},
    },
    "no drift, so many ties": {"drift": {"kind": "linear", "slope": 0}},
}


def test_every_registered_policy_is_tested_here():
    assert {policy["kind"] for policy in POLICIES} == set(REGISTERED) - {
        "frugal"
    }  # Which has its own.


@every_policy
@pytest.mark.parametrize("world", WORLDS)
@pytest.mark.parametrize("restart", [{}, {"restart_every": 37}], ids=["whole", "restarted"])
def test_each_step_equals_the_formulas(policy, world, restart):
    assert_matches_reference(policy | restart, WORLDS[world])


@every_policy
def test_the_vectorised_path_equals_the_formulas(policy):
    assert_matches_reference(policy, {"repetitions": 75, "horizon": 40})


@settings(derandomize=True, database=None, deadline=None, max_examples=80)
@given(
    policy=st.sampled_from(POLICIES),
    restart=st.integers(1, 70),
    window=st.integers(1, 70),
    seed=st.integers(0, 2**64),
    means=st.lists(st.floats(-2, 2), min_size=2, max_size=6),
    breakpoints=st.integers(0, 20),
    slope=st.floats(0, 1),
)
def test_random_problems_equal_the_formulas(
    policy, restart, window, seed, means, breakpoints, slope
):
    policy = policy | {"restart_every": restart} | ({"tau": window} if "tau" in policy else {})
    world = {
        "seed": seed,
        "horizon": 60,
        "environment": {"kind": "abrupt", "means": means, "breakpoints": breakpoints},
        "noise": {"kind": "gaussian", "sd": 0.5},
        "drift": {"kind": "linear", "slope": slope},
    }
    assert_matches_reference(policy, world)


@pytest.mark.parametrize(
    ("policy", "exploration"),
    [
        ({"kind": "ducb", "gamma": 1, "xi": 0.5}, 2),
        ({"kind": "swucb", "tau": 120, "xi": 0.7}, 0.7),
        ({"kind": "swucb", "tau": 10**8, "xi": 2}, 2),
    ],
)
def test_without_forgetting_it_is_ucb1(policy, exploration, monkeypatch):
    ucb1 = make_run({"kind": "ucb1", "exploration": exploration})
    own_streams = Run.generators
    monkeypatch.setattr(Run, "generators", lambda _, block: own_streams(ucb1, block))
    np.testing.assert_array_equal(traced(make_run(policy))[1]["arm"], traced(ucb1)[1]["arm"])


@every_policy
def test_identical_arms_are_pulled_equally_often(policy):
    same = {"kind": "abrupt", "means": [0.5] * 3, "breakpoints": 0}
    # Arms taken in turn are paid differently, so with drift they are not quite identical.
    _, steps = traced(make_run(policy, environment=same, repetitions=3000, drift="none"))
    for arm in range(3):
        share = (steps["arm"] == arm).mean(axis=0)
        assert abs(share.mean() - 1 / 3) < 4 * share.std() / np.sqrt(len(share))


@every_policy
@pytest.mark.parametrize("world", WORLDS)
def test_regret_never_falls_and_compensation_is_never_negative(policy, world):
    outcome, steps = traced(make_run(policy, **WORLDS[world]))
    assert np.diff(outcome.curve("pseudo_regret")["mean"]).min() > -1e-12
    assert steps["compensation"].min() >= 0
    assert (steps["compensation"].max() == 0) == (policy["kind"] == "greedy")


def test_blocks_are_independent_and_their_moments_merge():
    run = make_run(POLICIES[0], repetitions=700, noise={"kind": "gaussian", "sd": 1})
    assert len(block.blocks(run)) == 3
    outcome, steps = traced(run)
    assert len(np.unique(steps["reward"])) == steps["reward"].size
    paid = steps["compensation"].cumsum(axis=0)
    np.testing.assert_allclose(outcome.curve("compensation")["mean"], paid.mean(axis=1))
    np.testing.assert_allclose(outcome.curve("compensation")["se"], paid.std(1, ddof=1) / 700**0.5)


@every_policy
def test_stretches_and_curve_points_move_no_number(policy, monkeypatch):
    whole = simulate_run(make_run(policy | {"restart_every": 50}))
    monkeypatch.setattr(block, "STRETCH_CELLS", 14)
    thin = simulate_run(make_run(policy | {"restart_every": 50}, curve_points=7))
    np.testing.assert_array_equal(thin.totals, whole.totals)
    np.testing.assert_array_equal(thin.mean, whole.mean[thin.steps - 1])


def test_runs_with_different_settings_have_different_streams():
    runs = [make_run(POLICIES[0]), make_run(POLICIES[0], seed=2), make_run(POLICIES[1])]
    draws = [rng.random() for run in runs for block in (0, 1) for rng in run.generators(block)]
    assert len(set(draws)) == len(draws)


def test_runaway_feedback_is_an_error():
    run = make_run({"kind": "swucb", "tau": 1}, drift={"kind": "linear", "slope": 1e9})
    with pytest.raises(InputError, match="overflowed"):
        simulate_run(run)
