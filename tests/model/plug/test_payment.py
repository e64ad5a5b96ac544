"""A user's own payment rule, and the words that stand for a parameter's value."""

import math
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path

import helpers
import numpy as np
import pytest
from checks import POLICIES, assert_matches_reference, every_policy
from helpers import BASE, ROOT, make_run, traced
from test_forgetting import TESTS, UNFORGETTING, WORLD
from test_frugal import EAGER, SWAPS, Probing, Transcription

import incentive_bandits as ib
from incentive_bandits.model.policies import frugal
from incentive_bandits.model.run import Run

pytestmark = pytest.mark.slow


COMPILED = {}


@pytest.fixture(autouse=True)
def compiled_once(monkeypatch):
    builder = helpers.RunBuilder()
    builder._code = COMPILED
    monkeypatch.setattr(helpers, "RunBuilder", lambda: builder)


def deal(gap, rng, share):
    return share * gap, rng.random() < share


def own(use, **parameters):
    return {"kind": "custom", "use": use, "parameters": parameters}


DEAL = {"payment": own(deal, share=0.6)}


def assert_matches(policy, world):
    steps = assert_matches_reference(policy, world | DEAL)
    assert steps["refused"].any() and steps["compensation"].any()
    return steps


@every_policy
@pytest.mark.parametrize("seen", ["all", {"last": 5}], ids=str)
def test_each_step_equals_the_formulas_whatever_the_agents_see(policy, seen):
    assert_matches(policy | {"restart_every": 37}, WORLD | {"agents_see": seen})


@pytest.mark.parametrize("policy", [p for p in UNFORGETTING if p["kind"] != "greedy"], ids=str)
@pytest.mark.parametrize("forgetting", [{}, {"gamma": 0.9}, {"tau": 13}], ids=str)
def test_each_step_equals_the_formulas_however_the_policy_forgets(policy, forgetting):
    assert_matches(policy | forgetting, WORLD)


@every_policy
@pytest.mark.parametrize("test", TESTS, ids=lambda test: test["kind"])
@pytest.mark.parametrize("scope", ["local", "global"])
def test_a_detector_watches_the_arm_that_was_pulled(policy, test, scope):
    sharp = WORLD | {"environment": WORLD["environment"] | {"means": [1, 0.5, 0]}}
    steps = assert_matches_reference(policy | {"restart_on": test | {"scope": scope}}, sharp | DEAL)
    assert steps["restarted"].any()


def test_an_agent_who_refuses_picks_at_random_among_the_arms_that_look_best():
    ties = {"kind": "abrupt", "means": [1, 0, 1, 1], "breakpoints": 0}
    world = {"environment": ties, "drift": {"kind": "linear", "slope": 0}}
    steps = assert_matches(POLICIES[3] | {"c": 30}, world)
    assert set(steps["arm"][steps["refused"]]) == {0, 2, 3}


@pytest.mark.parametrize("probing", [False, True])
def test_frugal_takes_its_notes_on_the_arm_that_was_pulled(probing, monkeypatch):
    monkeypatch.setattr(frugal, "PROBING", EAGER)
    world = {"environment": SWAPS, "noise": {"kind": "gaussian", "sd": 0.2}, "horizon": 600}
    run = make_run({"kind": "frugal", "probing": probing}, repetitions=1, **world | DEAL)
    steps, expected, refusals = traced(run)[1], (Probing if probing else Transcription)(3), 0
    columns = (steps[name][:, 0] for name in ("arm", "compensation", "feedback"))
    for arm, paid, feedback in zip(*columns, strict=True):
        indices, means, arm = list(map(expected.index, range(3))), expected.means(), int(arm)
        assert paid == pytest.approx(0.6 * (max(means) - means[arm]), abs=1e-9)
        if indices[arm] != pytest.approx(max(indices), abs=1e-9):
            assert paid == 0 and means[np.argmax(indices)] < max(means)
            refusals += 1
        expected.learn(arm, paid, feedback)
    assert refusals > 3 and expected.changes > 0


def test_a_users_policy_learns_the_arm_that_was_pulled_and_the_sum_that_was_paid():
    def choose(bandit, rng):
        pulls, spent = bandit.memory[0], bandit.memory[1, 0]
        return 0 if spent > 3 or (pulls != bandit.counts).any() else pulls.argmin()

    def learn(bandit, arm, feedback):
        bandit.memory[0, arm] += 1
        bandit.memory[1, 0] += bandit.paid

    world = {"noise": {"kind": "gaussian", "sd": 0}, "drift": "none"}
    world["environment"] = {"kind": "abrupt", "means": [0.9, 0.2], "breakpoints": 0}
    steps = traced(make_run(own(ib.Policy(choose, learn, 2)), **world | DEAL))[1]
    # The first pull of the second arm is paid 0.6 × 0.9, and the others 0.6 × 0.7.
    assert steps["compensation"].sum(axis=0) == pytest.approx([0.54 + 6 * 0.42] * 5)
    assert steps["arm"].sum(axis=0).tolist() == [7] * 5


def test_the_rules_draws_move_no_other_stream(monkeypatch):
    def wasteful(gap, rng):
        return gap, rng.random() < 2

    plain = make_run("thompson")
    streams = Run.generators
    monkeypatch.setattr(Run, "generators", lambda _, block: streams(plain, block))
    np.testing.assert_equal(
        traced(make_run("thompson", payment=own(wasteful)))[1], traced(plain)[1]
    )


@pytest.mark.parametrize("default", ["gap", {"kind": "Gap"}, None])
def test_the_default_is_no_part_of_the_streams(default):
    assert make_run("ucb1", payment=default).describe() == make_run("ucb1").describe()
    assert "payment" not in make_run("ucb1").describe()


def test_it_goes_with_sweeps_trace_compare_and_pickle(tmp_path):
    (tmp_path / "deal.py").write_text("def deal(gap, rng, share): return share * gap, share > 0")
    settings = BASE | {"payment": own(f"{tmp_path}/deal.py:deal", share=[0, 1])}
    swept = ib.Experiment(**settings, policies={"p": "ucb1"})
    paid = ib.simulate(swept).summary.query("metric == 'compensation'")
    assert dict(zip(paid["payment.parameters.share"], paid["mean"] > 0, strict=True)) == {
        0: False,
        1: True,
    }
    assert ib.simulate(pickle.loads(pickle.dumps(swept))).summary.equals(ib.simulate(swept).summary)
    most = ib.compare(settings).ranking.groupby("payment.parameters.share")["compensation"].max()
    assert most[0] == 0 < most[1]
    refusing = ib.Experiment(**BASE, payment=own(deal, share=0), policies={"p": "ucb1"})
    assert not ib.trace(refusing, "p")["compensation"].any()


def negative(gap, rng, t):
    if t > 9000:  # Beyond the first stretch.
        return -gap, True  # negative
    return gap, True


def undefined(gap, rng, t):
    return math.nan, True  # undefined


def divides(gap, rng, t):
    return gap / (t - t), True  # divides


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (negative, r"the payment is -0\.\d+ for the gap 0\.\d+; it must be finite and at least 0"),
        (undefined, "the payment is nan"),
        (divides, "payment rule or drift raised ZeroDivisionError"),
    ],
)
def test_a_bad_payment_names_its_line(rule, message):
    settings = BASE | {"horizon": 20_000, "payment": own(rule, t="step")}
    with pytest.raises(ib.InputError, match=message) as caught:
        ib.simulate(ib.Experiment(**settings, policies={"p": POLICIES[2]}))
    line = int(re.search(r"test_payment\.py, line (\d+)", str(caught.value))[1])
    assert Path(__file__).read_text().splitlines()[line - 1].endswith(f"# {rule.__name__}")


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda gap, rng: (math.inf, False), r"line \d+: the payment is inf"),
        (lambda gap, rng: gap, "must return a payment and whether the agent accepts"),
        (lambda gap, rng: (True, gap), "must return a payment and whether"),
        (lambda gap, rng: (gap, 0.8), "must return a payment and whether"),
        (lambda gap, rng: (gap, True) if gap < 1 else None, "on every path"),
        (lambda gap: (gap, True), r"must take \(gap, rng\)"),
        (lambda gap, rng: (gap, np.random.rand() < 0.5), "global generator"),  # noqa: NPY002
    ],
)
def test_a_faulty_rule_gets_a_clear_error(rule, message):
    with pytest.raises(ib.InputError, match=message):
        ib.simulate(ib.Experiment(**BASE, payment=own(rule), policies={"p": "ucb1"}))


def test_without_the_compiler_it_gives_the_same_numbers_and_is_checked(tmp_path):
    code = "def deal(gap, rng, t): return gap / t, rng.random() < 0.5\n"
    (tmp_path / "deal.py").write_text(code + "def bare(gap, rng, t): return gap")
    settings = BASE | {"policies": {"p": "ucb1"}}
    good, bad = (
        settings | {"payment": own(f"{tmp_path}/deal.py:{name}", t="step")}
        for name in ("deal", "bare")
    )
    script = "import incentive_bandits as ib\n"
    script += "".join(f"print(ib.simulate(ib.Experiment(**{s})))\n" for s in (good, bad))
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": str(ROOT / "src")}
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.stdout == f"{ib.simulate(ib.Experiment(**good))}\n"
    assert "must return a payment and whether" in done.stderr


def test_the_step_counts_from_one_over_the_whole_run():
    def tiring(gap, rng, t, last):
        return gap * t / last, rng.random() < 0.7

    def fading(compensation, scale, t):
        return scale * compensation / t

    world = {"payment": own(tiring, t="step", last=120), "drift": own(fading, t="step", scale=9)}
    steps = assert_matches_reference(POLICIES[0] | {"restart_every": 25}, world)
    assert steps["bias"][-20:].any()
