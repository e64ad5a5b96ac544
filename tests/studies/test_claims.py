"""The verdicts, on made-up tables."""

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT
from made_up import given, says

from incentive_bandits.audit.claims import STUDY, counts, verdicts
from incentive_bandits.audit.claims.analysis import analyse, judge_all
from incentive_bandits.audit.claims.catalogue import FAIR_GREEDY, claims
from incentive_bandits.audit.claims.evidence import Evidence
from incentive_bandits.audit.claims.verdicts import (
    INCONCLUSIVE,
    NOT_SUPPORTED,
    NOT_TESTED,
    PROVED,
    REFUTED,
    SUPPORTED,
)
from incentive_bandits.paper.theorems import BOUNDS, METRICS, SCHEMES

THRESHOLDS = {"standard_errors": 3, "exponent_margin": 0.05, "tuning_margin": 0.05}


LABELS = ("policy", "metric", "variable", "check", "environment")


def evidence(**tables):
    """Each row comes between decoys, which differ from it in one label and in every number."""
    frames = {}
    for name, rows in tables.items():
        real = pd.DataFrame(rows)
        wrong = real.assign(**{c: 1e3 + 7 * real[c] for c in real.select_dtypes("number")})
        decoys = [wrong.assign(**{label: "decoy"}) for label in LABELS if label in real]
        frames[name] = pd.concat([*decoys, real, *decoys], ignore_index=True)
    return Evidence(frames, **THRESHOLDS)


def test_the_edges_of_the_rules():
    signs = [verdicts.positive(value, 2, 3) for value in (6.1, 6, -6, -6.1, np.nan)]
    assert signs == [SUPPORTED, INCONCLUSIVE, INCONCLUSIVE, NOT_SUPPORTED, INCONCLUSIVE]
    orders = [verdicts.within_order(high, 0.5) for high in (0.5, 0.51, 9, np.nan)]
    assert orders == [SUPPORTED] + [INCONCLUSIVE] * 3
    excesses = [verdicts.negligible(excess, 3, 4, 2, 0) for excess in (2, 2.1, 10, 10.1)]
    assert excesses == [SUPPORTED, INCONCLUSIVE, INCONCLUSIVE, NOT_SUPPORTED]
    assert verdicts.negligible(3, 3, 4, 2, tolerance=9) == SUPPORTED
    assert verdicts.all_of([SUPPORTED, INCONCLUSIVE]) == verdicts.all_of([]) == INCONCLUSIVE
    assert verdicts.all_of([SUPPORTED, INCONCLUSIVE, NOT_SUPPORTED]) == NOT_SUPPORTED


def test_the_loss_after_a_breakpoint_and_its_error():
    points = {
        "ucb1": [(1, 9), (30, 1), (35, 9), (100, 2)],
        "ducb": [(1, 9), (5, 1), (6, 9), (59, 3)],
    }
    curves = [
        {
            "policy": policy,
            "metric": "regret",
            "mean": mean,
            "se": se,
            "breakpoint": place in (1, 2),
        }
        for policy, values in points.items()
        for place, (mean, se) in enumerate(values)
    ]
    found = evidence(figure2=curves, figure3=curves)
    assert found.beats_ucb1_in_figures("ducb").evidence.endswith("+41.0 ± 3.6")
    assert found.beats_ucb1_in_figures("ducb", True).evidence.endswith("+16.0 ± 5.0")


def table(policy, metric, means, ses):
    return [
        {
            "policy": policy,
            "metric": metric,
            "setting": x,
            "mean": mean,
            "se": se,
            "follows_budget": True,
        }
        for x, mean, se in zip((1, np.e), means, ses, strict=True)
    ]


@pytest.mark.parametrize(("slope", "verdict"), [(0.401, SUPPORTED), (0.403, INCONCLUSIVE)])
def test_a_tables_exponent_has_the_delta_methods_interval(slope, verdict):
    means = np.array([0.5, 0.5 * np.exp(slope)])
    found = evidence(table2=table("ducb", "regret", means, means * [0.03, 0.04]))
    assert found.table_within("table2", ["ducb"], ["regret"]) == (
        verdict,
        f"exponent {slope} ± 0.050 against 1/2",
    )


@pytest.mark.parametrize(
    ("last", "verdict"), [(45.1, SUPPORTED), (44.9, INCONCLUSIVE), (14.9, NOT_SUPPORTED)]
)
def test_rises_are_compared_with_all_four_errors(last, verdict):
    rows = table("a", "compensation", (1, 11), (2, 2)) + table(
        "b", "compensation", (20, last), (1, 4)
    )
    rows.insert(1, rows[0] | {"mean": 99})
    words = f"across the table: +10.0 for a, {last - 20:+.1f} for b"
    assert evidence(table3=rows).compensation_rises_less("a", "b") == (verdict, words)


@pytest.mark.parametrize(("fast", "verdict"), [(0.651, SUPPORTED), (0.649, INCONCLUSIVE)])
def test_fitted_exponents_are_compared_by_their_intervals(fast, verdict):
    fits = [
        {"policy": p, "metric": "compensation", "variable": "breakpoints", "exponent": value}
        | {"low": value - 1.96 * se, "high": value + 1.96 * se}
        for p, value, se in (("swucb", fast, 0.03), ("ducb", 0.5, 0.04))
    ]
    assert (
        evidence(growth=fits).compensation_grows_faster("growth", "swucb", "ducb").verdict
        == verdict
    )


FIT = {
    "policy": "thompson",
    "metric": "regret",
    "variable": "horizon",
    "claimed": 0.6,
    "log_power": 1,
}
FIT |= {"exponent": 0.7, "low": 0.69, "high": 0.71, "adjusted": 0.58, "adjusted_low": 0.57}
FIT |= {"first": 10, "last": 2000}


@pytest.mark.parametrize(
    ("adjusted_high", "bounds", "verdict"),
    [
        (0.59, (np.nan, 90), SUPPORTED),
        (0.61, (np.nan, np.nan), INCONCLUSIVE),
        (0.99, (47, 80), INCONCLUSIVE),
        (0.59, (35, 80), SUPPORTED),
        (0.59, (33, 80), NOT_SUPPORTED),
    ],
)
def test_an_order_is_judged_by_the_adjusted_slope_unless_a_lemma_is_exceeded(
    adjusted_high, bounds, verdict
):
    points = [FIT | {"mean": 40, "se": 2, "bound": bound} for bound in bounds]
    found = evidence(growth=[FIT | {"adjusted_high": adjusted_high}], growth_curves=points)
    judged = found.order("thompson", "regret", "horizon")
    assert judged.verdict == verdict
    assert ("Lemma 6" in judged.evidence) == (verdict == NOT_SUPPORTED)


@pytest.mark.parametrize(("high", "verdict"), [(0.949, SUPPORTED), (0.951, INCONCLUSIVE)])
def test_sublinear_goes_by_the_raw_interval(high, verdict):
    fits = [FIT, FIT | {"high": high, "exponent": 0.9}, FIT | {"variable": "budget", "high": 2}]
    found = Evidence({"growth": pd.DataFrame(fits)}, **THRESHOLDS)
    assert found.sublinear() == (verdict, "the largest raw exponent is 0.900")


def test_the_worst_case_is_the_steepest_instance_of_the_scheme_itself():
    cases = [("a", None, 0.59), ("b", None, 0.8), ("c", "c = 10", 0.9), ("d", None, 0.5)]
    fits = [
        FIT | {"instance": i, "assumptions": "1", "variant": v, "adjusted_high": h}
        for i, v, h in cases
    ]
    judged = evidence(worst_case=pd.DataFrame(fits).drop(columns="variable")).worst_case(
        "thompson", "regret"
    )
    assert judged.verdict == INCONCLUSIVE and "“b”" in judged.evidence


@pytest.mark.parametrize(
    ("excess", "verdict"), [(1, SUPPORTED), (3, INCONCLUSIVE), (5, NOT_SUPPORTED)]
)
def test_tuning_is_judged_on_the_authors_grid(excess, verdict):
    row = {"policy": "ducb", "threshold": 4, "authors_best_regret": 120, "excess": 99}
    row |= {"authors_excess": excess, "authors_excess_se": 1, "authors_precision": 0.5}
    judged = evidence(tuning=[row, row | {"authors_excess": 0}]).tuned("ducb")
    assert judged.verdict == verdict and judged.evidence.endswith(f"{excess / 120:.1%}")
    assert f"for {int(verdict == NOT_SUPPORTED)} of 2" in judged.evidence


def test_ucb1_is_compared_row_by_row_with_the_papers_constants_and_retuned():
    rows = table("ucb1", "regret", (50, 90), (3, 3)) + table("ducb", "regret", (34, 75), (4, 4))
    searches = [
        {"policy": "ducb", "ucb1_regret": 50, "ucb1_se": 3, "best_regret": 66, "best_se": 4}
    ]
    found = evidence(table2=rows, tuning=searches)
    words = "ahead in {} and behind in {} of {}; UCB1 minus DUCB: from {} to {}".format
    assert found.beats_ucb1_in_table("ducb") == (INCONCLUSIVE, words(1, 0, 2, "+15.0", "+16.0"))
    assert found.beats_ucb1_retuned("ducb") == (NOT_SUPPORTED, words(0, 1, 1, "-16.0", "-16.0"))


def test_a_total_of_zero_has_no_exponent():
    found = evidence(table2=table("ducb", "regret", (0, 5), (1, 1)))
    assert found.table_within("table2", ["ducb"], ["regret"]) == (
        INCONCLUSIVE,
        "exponent nan ± nan against 1/2",
    )


def test_the_argument_needs_no_noisy_runs_and_reaches_every_protocol(tmp_path):
    checks = [{"check": "theorem4", "holds": True}] * 2 + [{"check": "lemma5", "holds": False}]
    pd.DataFrame(checks).assign(series="drawn", policy="swucb", metric="m").to_csv(
        tmp_path / "b.csv"
    )
    fits = [FIT | {"policy": "swucb", "metric": "compensation", "protocol": "as_written"}]
    pd.DataFrame(fits).assign(adjusted_high=0.59, bound=np.nan, mean=1, se=0).to_csv(
        tmp_path / "g.csv"
    )
    files = dict.fromkeys(["growth", "growth_curves"], (str(tmp_path / "g.csv"),))
    rows = analyse(given("claims", bounds=[str(tmp_path / "b.csv")], **files))["claims"]
    rows = rows[rows["rule"] == "argument"]
    assert rows[["protocol", "verdict", "figure"]].to_numpy().tolist() == [
        [protocol, REFUTED, "audit/bounds.png"] for protocol in ("as_published", "as_written")
    ]
    alone, with_noise = rows["evidence"]
    assert "agrees with our own bound in 2 of 2" in alone
    assert with_noise == (
        f"{alone}; under these settings, exponent 0.580 [0.570, 0.590] "
        "with the logarithm divided out, 0.700 raw, over the range 10 to 2,000"
    )


def test_a_scheme_is_compared_with_its_baseline_drift_by_drift():
    regrets = {"ucb1": (10, 20, 50, 90), "greedy": (30, 40, 50, 60)}
    rows = [
        {
            "environment": "abrupt",
            "metric": "pseudo_regret",
            "policy": policy,
            "mean": mean,
            "se": 1,
        }
        for policy, means in regrets.items()
        for mean in means
    ]
    words = "ahead in 2 and behind in 1 of 4; pseudo-regret saved: from -30.0 to +20.0"
    assert evidence(drift=rows).beats_under_drift("abrupt", "ucb1", "greedy") == (
        NOT_SUPPORTED,
        words,
    )


def world(true, noise):
    """Data in which every claim is plainly true, or plainly false, with the given errors."""
    level = {"ucb1": 1e4 if true else 1, "ducb": 100, "swucb": 100}
    slope = {"ucb1": 0.1, "ducb": 0.1, "epsilon_greedy": 0.2, "swucb": 0.3, "thompson": 0.3}
    slope = slope if true else {policy: 2.5 - value for policy, value in slope.items()}

    def cell(mean, **labels):
        return labels | {"mean": mean, "se": noise * mean}

    def along(levels):
        return [
            cell(
                start * x ** slope[policy],
                policy=policy,
                metric=metric,
                setting=x,
                follows_budget=True,
            )
            for policy, start in levels.items()
            for metric in METRICS
            for x in (1, 2, 4)
        ]

    curves = [
        cell(start * t, policy=p, metric="regret", breakpoint=t == 1)
        for p, start in level.items()
        for t in (1, 2)
    ]
    fits = [
        {"policy": policy, "metric": metric, "variable": variable, "claimed": float(claimed)}
        | {"log_power": 0, "bound": np.nan, "variant": None, "instance": "i", "assumptions": "1"}
        | {"first": 1, "last": 2, "mean": 1, "se": 0}
        | dict.fromkeys(["exponent", "adjusted"], value)
        | dict.fromkeys(["low", "adjusted_low"], value - noise)
        | dict.fromkeys(["high", "adjusted_high"], value + noise)
        for (policy, metric), bound in BOUNDS.items()
        for variable, claimed in [
            ("horizon", bound.horizon),
            ("breakpoints" if SCHEMES[policy] == "abrupt" else "budget", bound.change),
        ]
        for value in [slope[policy] / 2 if true else slope[policy]]
    ]
    search = {"authors_excess": 0 if true else 50, "authors_excess_se": 100 * noise, "threshold": 3}
    search |= {"authors_precision": 0, "authors_best_regret": 100, "best_regret": 100, "best_se": 0}
    search |= {"ucb1_regret": level["ucb1"], "ucb1_se": noise * 1e4}
    drift = [
        cell(
            1 if (SCHEMES.get(policy) == family) == true else 100,
            policy=policy,
            environment=family,
            metric="pseudo_regret",
        )
        for family, baseline in FAIR_GREEDY.items()
        for policy in [*SCHEMES, baseline]
    ]
    frames = {"table2": along(level), "figure2": curves, "figure3": curves, "drift": drift}
    frames |= {"table3": along(dict.fromkeys(["ucb1", "epsilon_greedy", "thompson"], 100))}
    frames |= dict.fromkeys(["growth", "growth_curves", "worst_case"], fits)
    frames |= {"tuning": [search | {"policy": policy} for policy in ("ducb", "swucb")]}
    checks = [{"check": f"theorem{number}"} for number in (4, 5, 6)]
    checks += [{"check": "upper", "policy": policy, "metric": metric} for policy, metric in BOUNDS]
    about = {"series": "as_written", "unmet": None, "too_loose": False}
    frames |= {"bounds": [c | about | {"holds": holds} for c in checks for holds in (True, true)]}
    return {name: pd.DataFrame(rows) for name, rows in frames.items()}


def judged(frames):
    return judge_all({"p": frames}, **THRESHOLDS).set_index("claim")["verdict"].to_dict()


@pytest.mark.parametrize(
    ("true", "noise", "by_rule"),
    [
        (True, 1e-4, [SUPPORTED, SUPPORTED, SUPPORTED, SUPPORTED, REFUTED]),
        (False, 1e-4, [NOT_SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE, INCONCLUSIVE, INCONCLUSIVE]),
        (True, 10, [INCONCLUSIVE, INCONCLUSIVE, INCONCLUSIVE, INCONCLUSIVE, REFUTED]),
    ],
)
def test_every_claim_can_go_each_way_that_its_rule_allows(true, noise, by_rule):
    expected = dict(
        zip(["difference", "tuning", "bound", "sublinear", "argument"], by_rule, strict=True)
    )
    expected["proof"] = PROVED if true else INCONCLUSIVE
    listed = [claim for group in claims().values() for claim in group]
    assert judged(world(true, noise)) == {claim.name: expected[claim.rule] for claim in listed}
    assert [c.name for c in listed if c.rule == "argument"] == [
        "swucb_compensation_order_horizon",
        "epsilon_greedy_regret_worst_case",
        "thompson_compensation_worst_case",
    ]


def test_a_proof_counts_only_under_its_assumptions_and_never_against_a_measurement():
    name, frames = "swucb_regret_order_horizon", world(True, 1e-4)
    assert judged(frames)[name] == PROVED
    assert judged(frames | {"bounds": frames["bounds"].assign(unmet="ξ")})[name] == SUPPORTED
    above = frames["growth_curves"].assign(bound=1, mean=2, se=0.1)
    assert judged(frames | {"growth_curves": above})[name] == NOT_SUPPORTED
    del frames["bounds"]
    assert not {PROVED, REFUTED} & set(judged(frames).values())


def test_one_protocols_proof_does_not_reach_another(tmp_path):
    frames = world(True, 1e-4)
    frames["bounds"].to_csv(tmp_path / "b.csv")
    both = [frames["growth"].assign(protocol=p) for p in ("as_published", "as_written")]
    pd.concat(both).to_csv(tmp_path / "g.csv")
    files = dict.fromkeys(["growth", "growth_curves"], (str(tmp_path / "g.csv"),))
    rows = analyse(given("claims", bounds=[str(tmp_path / "b.csv")], **files))["claims"]
    assert set(rows.query("verdict == 'proved'")["protocol"]) == {"as_written"}


def test_our_own_tests_never_count_against_the_paper():
    rows = judge_all({"as_written": world(True, 1e-4)}, **THRESHOLDS)
    assert ((rows["origin"] == "our own tests") == rows["ours"]).all()
    rows.loc[rows["ours"], "verdict"] = NOT_SUPPORTED
    (finding,) = STUDY.findings({"claims": rows})
    assert says(finding.headline, 18, "none", "text's")
    assert counts.tally(counts.of_the_paper(rows)) == {"hold": 42, "undecided": 0, "fail": 1}
    assert says(finding.sentences[-1], 12)
    failing = rows.assign(protocol="as_published", verdict=NOT_SUPPORTED)
    assert says(counts.message(pd.concat([failing, rows])), 18, 18, "inferred", "none")
    theorems = rows[rows["origin"] == "the paper's theorems"]
    assert says(counts.message(theorems), 24, 1, "text's")


def test_every_claim_cites_a_file_that_is_built():
    cited = {c.figure.format(protocol="as_written") for group in claims().values() for c in group}
    assert [file for file in cited if not (ROOT / "paper_figures" / file).is_file()] == []


def test_only_a_counterexample_within_the_papers_assumptions_counts_against_it():
    rows = judge_all({"p": world(True, 1e-4)}, **THRESHOLDS).query("verdict == 'refuted'")
    assert rows.set_index("claim")["ours"].to_dict() == {
        "swucb_compensation_order_horizon": False,
        "epsilon_greedy_regret_worst_case": True,
        "thompson_compensation_worst_case": True,
    }


def test_a_table_whose_environment_ignores_the_budget_tests_no_claim_about_it():
    frames = world(True, 1e-4)
    frames["table3"]["follows_budget"] = False
    untested = [name for name, verdict in judged(frames).items() if verdict == NOT_TESTED]
    assert untested == [claim.name for claim in claims()["Experiments with continuous change"]]


def test_a_claim_without_its_data_is_left_out():
    frames = world(True, 1e-4)
    assert set(judged({"tuning": frames["tuning"]})) == {
        f"{policy}_{claim}"
        for policy in ("ducb", "swucb")
        for claim in ("tuned", "beats_ucb1_retuned")
    }
    assert judged({"table3": frames["table3"].query("setting == 1")}) == {}
