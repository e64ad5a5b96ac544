"""What a user's code hands to Python stays valid after the run."""

import gc
import weakref

import numba
import pytest
from helpers import make_run, traced

import incentive_bandits as ib
from incentive_bandits.model import block
from incentive_bandits.model.board import GENERATOR
from incentive_bandits.model.plug.function import UserFunction
from incentive_bandits.model.plug.views import BANDIT

pytestmark = pytest.mark.slow

ARRAYS = ("counts", "means", "ratings", "memory", "clear")
KEPT = {}


def keep(name, value):
    KEPT[name] = value


@numba.njit
def hand_over(bandit):
    with numba.objmode():
        keep("bandit", bandit)


def choose_and_keep(bandit, rng):
    hand_over(bandit)
    with numba.objmode():
        keep("rng", rng)
    return 1


def learn_and_keep(bandit, arm, feedback):
    hand_over(bandit)


@pytest.mark.parametrize(
    "policy",
    [ib.Policy(choose_and_keep, memory=1), ib.Policy(lambda bandit, rng: 1, learn_and_keep, 1)],
    ids=["choose", "learn"],
)
def test_an_array_lives_exactly_as_long_as_it_is_kept(policy, monkeypatch):
    originals, new_board = {}, block.new_board

    def watched_board(*arguments):
        board = new_board(*arguments)
        originals.update({name: weakref.ref(getattr(board, name)) for name in ARRAYS})
        return board

    def alive():
        gc.collect()
        return tuple(name for name, original in originals.items() if original() is not None)

    monkeypatch.setattr(block, "new_board", watched_board)
    traced(make_run({"kind": "custom", "use": policy}, horizon=7))
    assert alive() == ARRAYS
    assert KEPT["bandit"].counts.tolist() == [0, 7]
    assert not KEPT["bandit"].means.flags.writeable
    if policy.learn is None:
        assert 0 <= KEPT["rng"].random() < 1
    KEPT.clear()
    assert alive() == ()


def test_code_that_stays_compiled_is_spared_the_counting_of_references():
    def choose(bandit, rng):
        return rng.integers(0, bandit.arms) if bandit.counts[1] else bandit.means.argmax()

    function = UserFunction(choose, ["bandit", "rng"])
    assert not function.compile([BANDIT, GENERATOR], {}).enters_python
