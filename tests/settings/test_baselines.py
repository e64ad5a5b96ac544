"""What each baseline is told about a problem."""

import numpy as np
import pytest
from helpers import make_run

from incentive_bandits.settings import baselines


def test_baselines_are_told_the_truth():
    environment = {"kind": "abrupt", "means": [0.9, 0.4], "breakpoints": 3}
    truth = baselines.truth_of(make_run("ucb1", environment=environment))
    assert truth == (3, 1.5, False, None)
    policy = {"tau": {"c": 2}, "restart_every": {"formula": "paper"}, "restart_on": "cusum"}
    assert baselines.tuned(policy, truth, 120) == {
        "tau": {"c": 2, "breakpoints": 3},
        "restart_every": {"formula": "paper", "budget": 1.5},
        "restart_on": {"kind": "cusum", "breakpoints": 3},
    }
    steady = baselines.tuned(policy, baselines.Truth(0, 0, False, None), 120)
    assert (steady["tau"], steady["restart_every"]) == (120, None)

    smooth = baselines.truth_of(
        make_run("ucb1", horizon=5000, environment={"kind": "sinusoid", "budget": 3})
    )
    assert smooth.breakpoints == 2 and smooth.budget == pytest.approx(3, abs=0.15)
    assert baselines.tuned({"restart_on": "breakpoints"}, smooth, 5000) == {
        "restart_on": "new_best"
    }
    assert baselines.tuned({"restart_on": "breakpoints"}, truth, 120) == {
        "restart_on": "breakpoints"
    }
    calm = baselines.tuned(
        {"gamma": {"c": 1}, "restart_on": {"kind": "halves"}}, baselines.Truth(0, 0, False, None), 9
    )
    assert calm == {"gamma": 1, "restart_on": {"kind": "halves", "breakpoints": 1}}


def test_a_brief_change_counts_and_jitter_does_not():
    spike = np.full((1000, 2), [0.5, 0.2])
    spike[1, 0] = 0.9
    world = {"horizon": 1000, "noise": {"kind": "gaussian", "sd": 2}}
    assert baselines.truth_of(make_run("ucb1", environment=spike, **world)) == (2, 0.8, False, 2)
    jitter = np.tile([[0.5, 0.2], [0.6, 0.2]], (500, 1))
    assert baselines.truth_of(make_run("ucb1", environment=jitter, **world)) == (1, 0, True, 2)


@pytest.mark.parametrize(
    ("policy", "sd", "changes"),
    [
        ({"kind": "klucb", "exploration": 3}, 0.5, {"kind": "ucb1", "exploration": 1.5}),
        ({"kind": "klucb"}, None, {}),
        ({"kind": "thompson"}, 1, {"posterior": "gaussian"}),
        ({"kind": "thompson"}, 0.5, {}),
        ({"kind": "thompson"}, None, {}),
        ({"kind": "frugal"}, 1, {}),
    ],
)
def test_baselines_take_the_form_that_suits_the_noise(policy, sd, changes):
    assert baselines.for_noise(policy, sd) == policy | changes


@pytest.mark.parametrize(("horizon", "window"), [(20, 5), (120, 16), (5000, 145)])
def test_the_window_is_the_papers_formula(horizon, window):
    """⌊√(T ln T / 2)⌋, for two breakpoints."""
    assert make_run({"kind": "swucb", "tau": {"c": 1}}, horizon=horizon).policy.tau == window
