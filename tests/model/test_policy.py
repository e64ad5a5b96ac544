import sys
from types import ModuleType

from helpers import make_run

from incentive_bandits.model import policy
from incentive_bandits.model.policies import POLICIES, ucb1


def test_a_policy_that_borrows_a_settings_class_runs_its_own_select(monkeypatch):
    twin = ModuleType(policy.module_name("twin"))
    twin.UCB1, twin.select = ucb1.UCB1, object()
    monkeypatch.setitem(sys.modules, twin.__name__, twin)
    monkeypatch.setitem(POLICIES, "twin", "UCB1")
    monkeypatch.setattr(policy, "compiled", lambda function, signature: function)
    assert make_run("twin").policy.functions()[0] is twin.select
    assert make_run("twin").policy.code() != make_run("ucb1").policy.code()
