"""The comparison of the compiled loop with the transcription."""

import numpy as np
import pytest
import reference
from helpers import BASE, make_run, traced

from incentive_bandits.model.outcome import CURVES, TOTALS

POLICIES = [
    {"kind": "ucb1", "exploration": 1.3},
    {"kind": "ducb", "gamma": 0.93, "xi": 0.3},
    {"kind": "swucb", "tau": 11, "xi": 0.6},
    {"kind": "epsilon_greedy", "c": 2},
    {"kind": "thompson", "posterior": "beta"},
    {"kind": "thompson", "posterior": "gaussian"},
    {"kind": "thompson", "posterior": "inverse_count"},
    {"kind": "greedy"},
    {"kind": "klucb", "exploration": 1},
]
every_policy = pytest.mark.parametrize(
    "policy", POLICIES, ids=lambda p: "-".join(map(str, p.values()))
)


def assert_matches_reference(policy, world):
    run = make_run(policy, **world)
    outcome, steps = traced(run)
    expected = reference.simulate(BASE | world, policy, *run.generators(0))
    column = {
        key: np.array([[s[key] for s in lane] for lane in expected]).T for key in expected[0][0]
    }
    for quantity, values in steps.items():
        np.testing.assert_allclose(values, column[quantity], atol=1e-9, err_msg=quantity)
    for metric in CURVES:
        curve = column[metric].cumsum(axis=0) if metric in TOTALS else column[metric]
        se = curve.std(axis=1, ddof=1) / np.sqrt(run.repetitions)
        np.testing.assert_allclose(outcome.curve(metric)["mean"], curve.mean(axis=1), atol=1e-9)
        np.testing.assert_allclose(outcome.curve(metric)["se"], se, atol=1e-9)
        if metric in TOTALS:
            np.testing.assert_allclose(outcome.total(metric), curve[-1], atol=1e-9)
    return column
