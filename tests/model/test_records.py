"""Named fields over the board's plain arrays."""

import numba
import numpy as np
import pytest
from helpers import make_run

from incentive_bandits.model import splits
from incentive_bandits.model.block import room
from incentive_bandits.model.policies import frugal
from incentive_bandits.model.records import Record, size_of, view


class Pair(Record):
    first: float
    second: float


class Triple(Pair):
    third: float


def shuffle(numbers):
    view(Triple, numbers, 2).third += view(Pair, numbers).second


@pytest.mark.parametrize("function", [shuffle, numba.njit(shuffle)], ids=["plain", "compiled"])
def test_a_field_is_its_place_in_the_array(function):
    numbers = np.arange(6.0)
    function(numbers)
    assert numbers.tolist() == [0, 1, 2, 3, 5, 5]


def test_frugals_records_fit_their_cells():
    assert size_of(frugal.Arm) <= splits.TALLY_CELLS
    assert size_of(frugal.Lane) <= room(make_run("frugal")).notes


def test_the_room_that_decides_the_size_of_a_block_stays():
    """With many arms it decides which draws a repetition gets."""
    tests = ["glr", "cusum", "halves"]
    rooms = [room(make_run({"kind": "frugal", "restart_on": test})) for test in tests]
    assert rooms == [(0, 116, 224), (0, 116, 4), (0, 116, 152)]


def test_a_field_that_would_work_only_when_compiled_is_refused():
    class Hidden(Record):
        base: float

    with pytest.raises(TypeError, match="would hide the fields"):
        size_of(Hidden)
