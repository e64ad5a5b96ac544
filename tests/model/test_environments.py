import numpy as np
import pytest
from helpers import make_run

from incentive_bandits.model.environments import Abrupt, Sinusoid

SINUSOID = {"kind": "sinusoid", "budget": 3}


@pytest.mark.parametrize("arms", [2, 5])
@pytest.mark.parametrize("setting", [1, 2])
@pytest.mark.parametrize("budget", [1, 3, 6, 24])
def test_sinusoids_spend_exactly_their_budget(arms, setting, budget):
    horizon = 7200  # Every peak then falls on a step.
    environment = Sinusoid(kind="sinusoid", budget=budget, setting=setting, arms=arms)
    means = environment.means_at(np.arange(horizon + 1), horizon)
    spent = np.abs(np.diff(means, axis=0)).max(axis=1)
    assert spent.sum() == pytest.approx(budget, rel=1e-12)
    assert spent[: horizon // 3].sum() == pytest.approx(budget) if setting == 2 else spent[-1] > 0
    assert means.min() >= 0 and means.max() <= 1
    np.testing.assert_allclose(means[:, 0], 1 - means[:, -1], atol=1e-15)


def test_means_rotate_after_each_breakpoint():
    environment = Abrupt(kind="abrupt", means=(1, 2, 3), breakpoints=2)
    assert environment.breakpoint_steps(10) == [3, 6]
    expected = [[1, 2, 3]] * 3 + [[3, 1, 2]] * 3 + [[2, 3, 1]] * 4
    assert environment.means_at(np.arange(1, 11), 10).tolist() == expected


def test_formulas():
    def resolve(policy, **changes):
        return make_run(policy, horizon=5000, **changes).policy

    assert resolve({"kind": "ducb", "gamma": {"c": 10}}).gamma == pytest.approx(0.998)
    assert resolve({"kind": "swucb", "tau": {"c": 1, "breakpoints": 1}}).tau == 206
    for formula, sigma in [
        ({"formula": "besbes"}, 157),
        ({"formula": "paper"}, 362),
        ({"formula": "paper", "lambda": 8, "budget": 24}, 362),
    ]:
        policy = resolve({"kind": "ucb1", "restart_every": formula}, environment=SINUSOID)
        assert policy.restart_every == sigma
