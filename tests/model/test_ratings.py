"""The setting `agents_see`: which means decide the payment."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
import reference
import yaml
from checks import assert_matches_reference, every_policy
from helpers import BASE, make_run, traced

import incentive_bandits as ib
from incentive_bandits.model import block
from incentive_bandits.model.ratings import new_ratings, rate

views = pytest.mark.parametrize("seen", ["all", {"last": 1}, {"last": 7}], ids=str)
# The reports stay well below 1, near which rounding decides whether two klUCB indices tie.
THREE_ARMS = {
    "environment": {"kind": "abrupt", "means": [0.3, 0.1, -0.2], "breakpoints": 3},
    "noise": {"kind": "gaussian", "sd": 0.2},
}


@every_policy
@views
def test_each_step_equals_the_formulas(policy, seen):
    assert_matches_reference(policy | {"restart_every": 37}, THREE_ARMS | {"agents_see": seen})


@views
@pytest.mark.parametrize("scope", ["local", "global"])
def test_a_detectors_restarts_leave_the_ratings_alone(seen, scope):
    test = {"kind": "halves", "window": 6, "threshold": 1.5, "forced": 0.2, "breakpoints": 2}
    policy = {"kind": "ucb1", "exploration": 1, "restart_on": test | {"scope": scope}}
    steps = assert_matches_reference(policy, {"agents_see": seen, "projection": "clip"})
    assert steps["restarted"].any()


@pytest.mark.parametrize("last", [119, 120, 10**8])
def test_a_window_about_as_long_as_the_run(last):
    assert_matches_reference({"kind": "greedy"}, THREE_ARMS | {"agents_see": {"last": last}})


def in_turn(bandit, rng):
    return bandit.step % bandit.arms


@pytest.mark.slow
@pytest.mark.parametrize("policy", ["frugal", {"kind": "custom", "use": in_turn, "tau": 3}])
def test_a_trace_of_any_policy_shows_the_gap_in_the_ratings(policy):
    experiment = ib.Experiment(**BASE | THREE_ARMS, agents_see={"last": 7}, policies={"p": policy})
    steps = ib.trace(experiment, "p").to_dict("records")
    for done, step in enumerate(steps):
        means = [reference.shown_to_agents({"last": 7}, steps[:done], arm) for arm in range(3)]
        assert step["compensation"] == pytest.approx(max(means) - means[step["arm"]])


def least_rated(bandit, rng):
    return bandit.ratings.argmin()


@pytest.mark.slow
def test_a_users_policy_reads_the_means_that_the_agents_see():
    views = ["policy", "all", {"last": 7}]
    policy = {"kind": "custom", "use": least_rated, "restart_every": 50}
    run = make_run(policy, **THREE_ARMS)
    for seen in views:
        steps = traced(replace(run, agents_see=make_run("ucb1", agents_see=seen).agents_see))[1]
        past = []
        for arm, feedback in zip(steps["arm"][:, -1], steps["feedback"][:, -1], strict=True):
            shown = (seen, past) if seen != "policy" else ("all", past[len(past) // 50 * 50 :])
            assert arm == np.argmin([reference.shown_to_agents(*shown, a) for a in range(3)])
            past.append({"arm": arm, "feedback": feedback})


def test_a_bandit_can_be_built_without_ratings():
    bandit = ib.Bandit(2, 1, 10, 0.0, np.zeros(2), np.ones(2), np.zeros((1, 2)), 0.5, "clear")
    assert (bandit.paid, bandit.clear) == (0.5, "clear")


def test_a_large_report_leaves_no_trace():
    ratings = new_ratings(arms=2, lanes=1, window=2)
    for report in (0.3, 1e15, 0.1, 0.2):
        rate(ratings, np.array([1]), np.array([report]))
    assert ratings.means[:, 0] == pytest.approx([0, 0.15], abs=1e-15)


def test_the_default_is_not_described_and_other_values_are():
    plain = make_run("ucb1")
    assert make_run("ucb1", agents_see="Policy") == plain
    assert "agents_see" not in plain.describe()
    for seen in ("all", {"last": 7}):
        run = make_run("ucb1", agents_see=seen)
        assert run.describe() == plain.describe() | {"agents_see": seen}
        copy = pickle.loads(pickle.dumps(run))
        np.testing.assert_array_equal(traced(copy)[0].totals, traced(run)[0].totals)


@pytest.mark.slow  # Saving draws the figures.
@pytest.mark.parametrize(
    ("sweep", "column", "labels"),
    [
        (["policy", "all", {"last": 1e2}], "agents_see", ["policy", "all", "last 100"]),
        ({"last": [5, 50]}, "agents_see.last", [5, 50]),
    ],
)
def test_it_can_be_swept_and_saved(tmp_path, sweep, column, labels):
    ib.simulate(ib.Experiment(**BASE, agents_see=sweep, policies={"p": "ucb1"})).save(tmp_path)
    paid = ib.load_results(tmp_path).summary.query("metric == 'compensation'")
    assert paid[column].tolist() == labels
    assert paid["mean"].is_unique
    assert "'agents_see': {'last': " in str(
        yaml.safe_load((tmp_path / "resolved.yaml").read_text())
    )


@pytest.mark.parametrize(
    ("seen", "message"),
    [
        ("lifetime", r"agents_see: should be policy, all or .*\{last: 100\}, but is 'lifetime'"),
        (100, "agents_see: should be policy, all or"),
        (None, "but is nothing"),
        ({"last": 0}, "agents_see.last: should be greater than or equal to 1"),
        ({"last": 2.5}, "agents_see.last: should be a whole number"),
        ({"last": True}, "not true or false"),
        ({"latest": 5}, "Did you mean 'last'"),
        ({}, "agents_see.last: this key is required"),
        ([{"last": 5}, {"last": 5.0}], "repeats a value"),
        ({"last": 5_000_001}, "with 2 arms, at most 5,000,000 reports of each"),
    ],
)
def test_a_bad_value_is_refused(seen, message):
    with pytest.raises(ib.InputError, match=message):
        ib.Experiment(**BASE | {"horizon": 10**7}, agents_see=seen, policies={"p": "ucb1"})


def test_long_windows_make_smaller_blocks():
    def lanes(last):
        run = make_run("ucb1", horizon=10**7, repetitions=1000, agents_see={"last": last})
        return block.blocks(run)[0].stop

    assert 0.9 < new_ratings(2, lanes(10**5), 10**5).latest.nbytes / block.BLOCK_BYTES <= 1
    assert lanes(5_000_000) == 1
    assert lanes(10**7) == block.MAX_LANES  # No report is ever dropped, so none is kept.
