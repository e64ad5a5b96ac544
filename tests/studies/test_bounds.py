"""The lower bound against Theorem 4."""

import math

import pandas as pd
import pytest
from helpers import make_run
from hypothesis import given as for_any
from hypothesis import settings
from hypothesis import strategies as st
from made_up import around, given, stored

from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.studies.bounds import analysis
from incentive_bandits.studies.bounds.lower import least_compensation, least_pulls


@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@for_any(
    horizon=st.integers(50, 6000),
    breakpoints=st.integers(0, 12),
    tau=st.integers(1, 400),
    xi=st.floats(0.05, 4),
    gap=st.floats(0.01, 1),
)
def test_the_noiseless_simulator_never_pays_less(horizon, breakpoints, tau, xi, gap):
    run = make_run(
        {"kind": "swucb", "tau": tau, "xi": xi},
        horizon=horizon,
        repetitions=1,
        environment={"kind": "abrupt", "means": [gap, 0], "breakpoints": breakpoints},
        noise={"kind": "gaussian", "sd": 0},
        drift="none",
        curve_points=1,
    )
    paid = simulate_run(run).final("compensation")["mean"]
    assert paid >= least_compensation(horizon, breakpoints, tau, xi, gap) - 1e-9


@pytest.mark.parametrize(
    ("tau", "xi", "gap"), [(2, 1, 1), (9, 2, 0.01), (206, 0.6, 0.98), (500, 1, 0.3)]
)
def test_the_least_pulls_equal_a_search(tau, xi, gap):
    def index(mean, count):
        return mean + math.sqrt(xi * math.log(tau) / count)

    assert least_pulls(tau, xi, gap) == min(
        n for n in range(1, tau) if index(gap, tau - n) >= index(0, n)
    )


def test_a_case_by_hand():
    # Two stretches of 2,500 steps hold ⌊2294 / 207⌋ = 11 blocks each, of at least 3 pulls.
    assert least_compensation(5000, 1, 206, 0.6, 0.98) == pytest.approx(22 * 3 * 0.98)
    assert least_compensation(100, 0, 1, 1, 0.5) == least_compensation(100, 9, 20, 1, 0.5) == 0
    assert [least_compensation(t, 0, 2, 1, 0.5) for t in (1, 4, 5, 8)] == [0, 0, 0.5, 1]


def test_it_outgrows_the_claimed_order_as_the_proof_says():
    for horizon in (10**12, 10**24):
        tau = int(math.sqrt(horizon * math.log(horizon)))
        leading = horizon / tau * 0.6 * math.log(tau) / 0.2
        assert least_compensation(horizon, 1, tau, 0.6, 0.2) == pytest.approx(leading, rel=0.05)


def test_each_check_can_fail(tmp_path):
    case = dict.fromkeys(["series", "horizon", "breakpoints", "tau", "xi"], 1) | {"gap": 0.5}
    runs = [
        stored(tmp_path, (10, 10), around(20, 2), check=check, bound=bound, **case)
        for check, bound in [("theorem4", 10), ("theorem4", 10.01), ("lemma5", 40), ("lemma5", 39)]
    ]
    curves = {
        "protocol": "p",
        "metric": "compensation",
        "variable": "horizon",
        "value": 7,
        "mean": 3,
    }
    pd.DataFrame(curves | {"policy": p} for p in ("swucb", "ducb")).to_csv(tmp_path / "g.csv")
    rows = analysis.analyse(given("bounds", runs, growth_curves=[str(tmp_path / "g.csv")]))[
        "bounds"
    ]
    assert rows["holds"][:4].tolist() == [True, False, True, False]
    assert rows["check"].iloc[-1] == "with_noise"
    assert rows["mean"].tolist() == [10, 10, 40, 40, 3]
    assert rows["se"][:4].tolist() == pytest.approx([0, 0, 4, 4])
