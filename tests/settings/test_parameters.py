"""Parameters that follow the problem, and the limits that errors state."""

import numpy as np
import pytest
from helpers import BASE, make_run

import incentive_bandits as ib

SINUSOID = {"kind": "sinusoid", "budget": 4.5}


def function(first, second, n):
    return 0


def own(n, use=function):
    return {"kind": "custom", "use": use, "parameters": {"n": n}}


@pytest.mark.parametrize(
    ("word", "number", "world"),
    [("breakpoints", 2, {}), ("horizon", 120, {}), ("budget", 4.5, {"environment": SINUSOID})],
)
def test_a_word_gives_the_same_run_as_its_number(word, number, world):
    def described(n):
        drift = own(n, lambda compensation, n: 0)
        return make_run(own(n), payment=own(n), drift=drift, **world).describe()

    assert described(word) == described(number) != described(number + 1)


def test_a_word_follows_a_sweep():
    environment = BASE["environment"] | {"breakpoints": [0, 3]}
    policies = {"p": own(["breakpoints", 7])}
    points = ib.Experiment(**BASE | {"environment": environment}, policies=policies)._points
    assert [point.run.policy.parameters["n"] for point in points] == [0, 7, 3, 7]


@pytest.mark.parametrize(
    ("policy", "world", "message"),
    [
        (own("budget"), {}, "parameters.n: only the environment sinusoid has `budget`.*is abrupt"),
        (own("breakpoints"), {"environment": SINUSOID}, "only the environment abrupt has"),
        (own("breakpoints"), {"environment": np.ones((120, 2))}, "is table. Give a number"),
        (own("step"), {}, "A policy reads bandit.step"),
        (own("Horizon"), {}, "Did you mean 'horizon'"),
        (own("0,5"), {}, "should be a number with no comma"),
        ({"kind": "custom", "use": lambda bandit, rng, n="budget": 0}, {}, "word as its default"),
    ],
)
def test_a_word_without_a_meaning_is_refused(policy, world, message):
    with pytest.raises(ib.InputError, match=message):
        make_run(policy, **world)


@pytest.mark.parametrize(
    ("policy", "world", "message"),
    [
        ("ucb1", {"curve_points": 10**9}, "at most 1,000,000, which"),
        ("ucb1", {"curve_points": 10**6 + 1}, "at most 1,000,000, which"),
        ({"kind": "ucb1", "restart_on": {"kind": "glr", "forced": 1e13}}, {}, "at most 1, which"),
    ],
)
def test_an_error_states_the_narrowest_limit(policy, world, message):
    with pytest.raises(ib.InputError, match=message):
        make_run(policy, **world)
