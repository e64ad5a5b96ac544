"""Our explicit bounds, their assumptions, and the study that checks them."""

import math
from dataclasses import replace

import pandas as pd
import pytest
from helpers import ROOT, make_run, planned
from hypothesis import given as for_any
from hypothesis import settings
from hypothesis import strategies as st
from made_up import around, given, says, stored

from incentive_bandits.audit.bounds import STUDY, analysis, finding, reading, upper
from incentive_bandits.audit.bounds.assumptions import unmet, untuned
from incentive_bandits.audit.bounds.lower import least_compensation, least_pulls, stuck_regret
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper.theorems import BOUNDS, RECORDED, STANDINGS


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
    case = dict.fromkeys(["series", "horizon", "breakpoints", "tau", "xi"], 1)
    case |= {"gap": 0.5, "ceiling": 15}
    checks = [
        ("theorem4", "compensation", 10, 10.01),
        ("lemma5", "wrong_pulls", 28.1, 27.9),
        ("upper", "regret", 14.1, 13.9),
        ("theorem5", "regret", 25.9, 26.1),
    ]
    runs = [
        stored(tmp_path, (10, 10), around(20, 2), check=check, metric=metric, bound=bound, **case)
        for check, metric, *bounds in checks
        for bound in bounds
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
    assert rows["holds"][:8].tolist() == [True, False] * 4
    assert rows["too_loose"][2:6].tolist() == [True, True, False, False]
    assert rows["check"].iloc[-1] == "with_noise"
    assert rows["mean"].tolist() == [10, 10, 40, 40, 20, 20, 20, 20, 3]
    assert rows["se"][:4].tolist() == pytest.approx([0, 0, 4, 4])


SWUCB = {"kind": "swucb", "tau": 100, "xi": 2}
DUCB = {"kind": "ducb", "gamma": 1 - 1 / 64, "xi": 2}
UCB1 = {"kind": "ucb1", "restart_every": 100}
EPSILON = {"kind": "epsilon_greedy", "c": 3, "restart_every": 100}
THOMPSON = {"kind": "thompson", "posterior": "gaussian", "restart_every": 100}


@pytest.mark.parametrize(
    ("policy", "regret", "compensation"),
    [
        (SWUCB, 3058.4, 3726.8),
        (DUCB, 51_338, 136_039),
        (UCB1, 2643.5, 858.39),
        (EPSILON, None, 280.26),
        (THOMPSON, 7331.2, 3013.4),
    ],
)
def test_the_upper_bounds_equal_values_worked_out_from_the_proofs(policy, regret, compensation):
    """With T = 1000, two arms 0.5 apart, two breakpoints and the slope 0.4."""
    expected = {"compensation": compensation} | ({"regret": regret} if regret else {})
    assert upper.limits(make_run(policy, horizon=1000)) == pytest.approx(expected, rel=1e-4)


def test_the_other_formulas_by_hand():
    assert stuck_regret(250, 100, 2, 0.25, 0.1) == pytest.approx(2 * 0.00375 * 0.7788 * 9.9, 1e-4)
    steep = {"kind": "linear", "slope": 2}
    assert upper.payment_cap(make_run(UCB1, drift=steep)) == pytest.approx(4.5**2)
    assert upper.payment_cap(make_run(SWUCB, drift=steep, projection="clip")) == 1


@pytest.mark.parametrize("budget", [0.25, 1, 2.3, 3])
@pytest.mark.parametrize("setting", [1, 2])
def test_a_sinusoid_moves_no_more_than_its_stated_variation(budget, setting):
    run = make_run(UCB1, environment={"kind": "sinusoid", "budget": budget, "setting": setting})
    means = pd.DataFrame(run.environment.means_at(pd.RangeIndex(1, 3001).to_numpy(), 3000))
    assert means.diff().abs().max(axis=1).sum() <= upper.variation(run.environment)


@pytest.mark.parametrize("policy", [SWUCB, DUCB, UCB1, EPSILON, THOMPSON])
@pytest.mark.parametrize("slope", [0, 0.9])
def test_the_simulator_stays_below_the_upper_bounds(policy, slope):
    world = {"kind": "abrupt", "means": [1, 0.2, 0], "breakpoints": 1}
    run = make_run(
        policy, horizon=5000, environment=world, drift={"kind": "linear", "slope": slope}
    )
    outcome = simulate_run(run)
    assert unmet(policy["kind"], run) == []
    for metric, bound in upper.limits(run).items():
        assert 0 < outcome.final(RECORDED[metric])["mean"] <= bound


@pytest.mark.parametrize(
    ("policy", "changes", "reason"),
    [
        (SWUCB, {"noise": {"kind": "gaussian", "sd": 1}}, "rewards can leave"),
        (SWUCB, {"projection": "logistic"}, "logistic"),
        (SWUCB, {"drift": {"kind": "linear", "slope": 1}}, "too steep"),
        (SWUCB, {"agents_see": "all"}, "own averages"),
        (SWUCB, {"environment": {"kind": "abrupt", "means": [1, 1, 0], "breakpoints": 1}}, "gap"),
        (SWUCB | {"xi": 0.5}, {}, "ξ"),
        (SWUCB | {"tau": 1}, {}, "single step"),
        (SWUCB | {"restart_every": 50}, {}, "not the one analysed"),
        (DUCB | {"gamma": 0.6}, {}, "too strong"),
        (DUCB | {"gamma": 1}, {}, "never forgets"),
        (UCB1 | {"exploration": 0.87}, {}, "standard"),
        (UCB1 | {"restart_on": "glr"}, {}, "not the one analysed"),
        (UCB1 | {"restart_every": 1}, {}, "too short"),
        (THOMPSON | {"posterior": "inverse_count"}, {}, "neither"),
        (THOMPSON | {"posterior": "beta"}, {}, "not for the payments"),
    ],
)
def test_each_assumption_is_read_from_the_settings(policy, changes, reason):
    (found,) = unmet(policy["kind"], make_run(policy, **changes))
    assert reason in found


def test_another_payment_rule_is_not_covered(tmp_path):
    (tmp_path / "deal.py").write_text("def deal(gap, rng):\n    return gap / 2, True\n")
    run = make_run(SWUCB, payment={"kind": "custom", "use": f"{tmp_path}/deal.py:deal"})
    assert unmet("swucb", run) == ["the payment rule is not the paper's"]


@pytest.mark.parametrize("changes", [{"projection": "clip"}, {"drift": "none"}])
def test_a_beta_posterior_is_covered_if_no_report_exceeds_one(changes):
    assert unmet("thompson", make_run(THOMPSON | {"posterior": "beta"}, **changes)) == []


def test_another_policy_or_batch_length_is_not_covered():
    assert unmet("thompson", make_run(UCB1)) == ["the policy is not the one analysed"]
    outside = make_run(UCB1, noise={"kind": "gaussian", "sd": 0})
    assert unmet("ucb1", outside) == []
    moved = outside.environment.model_copy(update={"means": (3, 1)})
    assert unmet("ucb1", replace(outside, environment=moved)) == ["rewards can leave [0, 1]"]
    formulas = [{"formula": "paper", "lambda": 2}, {"formula": "besbes"}]
    formulas.append({"formula": "paper", "budget": 3})
    assert [bool(untuned({"restart_every": f})) for f in formulas] == [False, True, True]


def test_by_default_the_proofs_cover_four_schemes_of_the_text_and_reuse_other_runs():
    plan = planned()
    assert "bounds" in plan.studies
    rows = pd.DataFrame(plan.items["audit/bounds"]).query(
        "series in ['as_published', 'as_written']"
    )
    upper_rows = rows[rows["check"] == "upper"]
    covered = (upper_rows["series"] == "as_written") & (upper_rows["policy"] != "thompson")
    assert (upper_rows["unmet"].isna() == covered).all()
    others = {
        r["path"] for item, runs in plan.items.items() if item != "audit/bounds" for r in runs
    }
    assert set(rows["path"]) <= others


def test_the_page_on_the_theorems_has_every_verdict_with_its_conditions():
    page = (ROOT / "docs/theory.md").read_text().replace("**", "")
    assert {(s.scheme, s.metric) for s in STANDINGS} == set(BOUNDS)
    for row in finding.standings().rows:
        assert f"| {' | '.join(row)} |" in page


@pytest.mark.parametrize(
    ("table", "series"),
    [
        ("worst_case", "policy == 'ucb1' and instance == 'Gap of 0.1'"),
        ("growth", "policy == 'epsilon_greedy' and variable == 'horizon'"),
        ("growth", "policy == 'epsilon_greedy' and variable == 'longer_horizon'"),
    ],
)
def test_the_page_on_the_theorems_quotes_the_committed_exponents(table, series):
    fits = pd.read_csv(ROOT / f"paper_figures/audit/{table}.csv").query(series)
    (fit,) = fits.query("protocol == 'as_written' and metric == 'regret'").to_dict("records")
    row = "| {first:,.0f} to {last:,.0f} | {exponent:.2f} | {low:.2f} to {high:.2f} |"
    assert row.format(**fit) in (ROOT / "docs/theory.md").read_text()


@pytest.mark.parametrize("holds", [True, False])
@pytest.mark.slow
def test_the_findings_and_figures_follow_the_checks(holds, tmp_path):
    common = {"check": "theorem4", "series": "drawn", "policy": "swucb", "metric": "compensation"}
    rows = [
        common | {"horizon": 100, "bound": 1, "mean": 2, "holds": True},
        common | {"horizon": 10_000, "bound": 50, "mean": 60, "holds": holds},
    ]
    table = pd.DataFrame(rows).reindex(columns=analysis.COLUMNS)
    (found,) = STUDY.findings({"bounds": table})
    assert says(found.headline, len(STANDINGS)) == holds and found.bears_out is False
    assert reading.rise(table) == pytest.approx((30, 100**0.25 * 2**0.75))
    table.to_csv(data := tmp_path / "bounds.csv")
    assert len({STUDY.render(data, figure=name)["png"] for name in STUDY.figures}) == 2
