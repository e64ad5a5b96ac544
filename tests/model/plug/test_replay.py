"""An error in a user's compiled code names the line that raised it."""

import math
import re
from pathlib import Path

import numba
import pytest
from helpers import BASE

import incentive_bandits as ib

pytestmark = pytest.mark.slow


@numba.njit("float64(float64[:, :], int64)")
def look_up(memory, row):
    return memory[row, 0]  # helper


def overruns_late(bandit, rng):
    ratios = bandit.means / (0 * bandit.counts)  # An array may be divided by zero.
    if bandit.step > 9000 and rng.random() < 0.001:  # In one lane, beyond the first stretch.
        print("now")
        return int(look_up(bandit.memory, 5))
    return int(ratios[0] < 0)


def first(bandit, rng):
    return 0


def divides(bandit, arm, feedback):
    bandit.memory[0, 0] = 1 / bandit.counts[0]
    bandit.memory[0, 1] = 1 / bandit.counts[1]  # learn


def steep(compensation):
    return 0.001 / compensation  # drift


def takes_a_log(bandit, rng):
    bonus = math.log(bandit.n)  # stricter
    return int(bonus / bandit.n)


def custom(use):
    return {"kind": "custom", "use": use}


WATCHED = {"kind": "frugal", "relent": True, "restart_on": "glr"}


@pytest.mark.parametrize(
    ("mark", "error", "changes"),
    [
        ("helper", "IndexError", {"policies": {"p": custom(ib.Policy(overruns_late, memory=1))}}),
        ("learn", "ZeroDivision", {"policies": {"p": custom(ib.Policy(first, divides, 1))}}),
        ("drift", "ZeroDivision", {"policies": {"p": "ucb1"}, "drift": custom(steep)}),
        ("drift", "ZeroDivision", {"policies": {"p": WATCHED}, "drift": custom(steep)}),
        ("stricter", "ZeroDivision", {"policies": {"p": custom(takes_a_log)}}),
    ],
)
def test_the_error_names_its_line(mark, error, changes, capsys):
    with pytest.raises(ib.InputError, match=f"raised {error}") as caught:
        ib.simulate(ib.Experiment(**BASE | {"horizon": 20_000} | changes), cores=2)
    line = int(re.search(r"test_replay\.py, line (\d+)", str(caught.value))[1])
    assert Path(__file__).read_text().splitlines()[line - 1].endswith(f"# {mark}")
    assert capsys.readouterr().out == "now\n" * (mark == "helper")
