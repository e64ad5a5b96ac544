"""The claims, each with the rule and the measurement that judge it."""

from collections.abc import Callable, Iterator
from operator import methodcaller
from typing import NamedTuple

from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.theorems import BOUNDS, METRICS, RECORDED, SCHEMES
from incentive_bandits.studies.claims.evidence import Evidence, Judgement

ABRUPT, CONTINUOUS = "Section IV-A", "Section IV-B"
FAIR_GREEDY = {"abrupt": "greedy_window", "continuous": "greedy_first_pulls"}


class Claim(NamedTuple):
    name: str
    statement: str
    source: str
    rule: str
    figure: str
    """The file that shows the evidence, under paper_figures."""
    judge: Callable[[Evidence], Judgement]
    ours: bool = False
    """Whether it is a test of our own, which the paper does not claim."""


def rules(standard_errors: float, exponent_margin: float, tuning_margin: float) -> dict[str, str]:
    errors = f"{standard_errors:g} standard errors"
    return {
        "difference": f"Supported if every difference has the claimed sign by more than {errors}; "
        "not supported if any has the opposite sign by as much.",
        "bound": "Where a lemma can be evaluated, the difference rule on its value. Otherwise "
        "supported if the 95% interval of every log-log exponent lies at or below the claimed one, "
        "and inconclusive if not, since a constant can cover any finite range.",
        "tuning": "Not supported if, for any β, the best constant of the authors' grid would have "
        "stood out at their repetitions, allowing for the number of tests; supported if every "
        f"excess is shown too small for that, or within {tuning_margin:.0%}.",
        "sublinear": "Supported if the 95% interval of every raw exponent in T lies at or below "
        f"{1 - exponent_margin:g}.",
        "argument": "Refuted by a proof, which the simulator checks.",
    }


def claims() -> dict[str, list[Claim]]:
    """By group."""
    return {
        "Experiments with abrupt change": list(_abrupt()),
        "Experiments with continuous change": list(_continuous()),
        "Orders in the horizon": list(_orders(in_horizon=True)),
        "Orders in the amount of change": list(_orders(in_horizon=False)),
        "Theorems 5 and 6 on hard instances": list(_worst_cases()),
        "The conclusion": list(_conclusions()),
    }


def _abrupt() -> Iterator[Claim]:
    for policy, constant in (("ducb", "γ_C"), ("swucb", "τ_C")):
        name = title(policy)
        yield Claim(
            f"{policy}_beats_ucb1_figures",
            f"{name} ends with less reported regret than UCB1 in Figures 2 and 3",
            ABRUPT,
            "difference",
            "{protocol}/figure2.png",
            methodcaller("beats_ucb1_in_figures", policy),
        )
        yield Claim(
            f"{policy}_adapts",
            f"{name} loses less than UCB1 once the means have changed",
            ABRUPT,
            "difference",
            "{protocol}/figure3.png",
            methodcaller("beats_ucb1_in_figures", policy, after_breakpoint=True),
        )
        yield Claim(
            f"{policy}_beats_ucb1_table",
            f"{name} has less reported regret than UCB1 with Table 2's constants",
            ABRUPT,
            "difference",
            "{protocol}/table2.md",
            methodcaller("beats_ucb1_in_table", policy),
        )
        yield Claim(
            f"{policy}_beats_ucb1_retuned",
            f"With {constant} retuned, {name} has less reported regret than UCB1 in every row",
            ABRUPT,
            "difference",
            "audit/tuning.png",
            methodcaller("beats_ucb1_retuned", policy),
            ours=True,
        )
        yield Claim(
            f"{policy}_tuned",
            f"Table 2's {constant} minimises {name}'s reported regret over the authors' grid",
            ABRUPT,
            "tuning",
            "audit/tuning.png",
            methodcaller("tuned", policy),
        )
        yield Claim(
            f"{policy}_sqrt_breakpoints",
            f"{name}'s reported regret in Table 2 grows as O(√β_T)",
            ABRUPT,
            "bound",
            "{protocol}/table2.md",
            methodcaller("table_within", "table2", [policy], ["regret"]),
        )
    yield Claim(
        "table2_within_bounds",
        "Table 2 stays within the bounds (in shape: their constants are not given)",
        ABRUPT,
        "bound",
        "{protocol}/table2.md",
        methodcaller("table_within", "table2", ["ducb", "swucb"], METRICS),
    )
    for data, where, figure in (
        ("table2", "in Table 2", "{protocol}/table2.md"),
        ("growth", "at fixed γ_C and τ_C", "audit/growth.png"),
    ):
        yield Claim(
            f"swucb_compensation_faster_{data}",
            f"SWUCB's compensation grows faster in β_T than DUCB's, {where}",
            ABRUPT,
            "difference",
            figure,
            methodcaller("compensation_grows_faster", data, "swucb", "ducb"),
            ours=data == "growth",
        )


def _continuous() -> Iterator[Claim]:
    table = "{protocol}/table3.md"
    for policy in _schemes("continuous"):
        yield Claim(
            f"{policy}_cube_root_budget",
            f"{title(policy)}'s reported regret in Table 3 grows at most as V_T^(1/3)",
            CONTINUOUS,
            "bound",
            table,
            methodcaller("table_within", "table3", [policy], ["regret"]),
        )
    for policy in ("epsilon_greedy", "thompson"):
        yield Claim(
            f"{policy}_compensation_faster",
            f"{title(policy)}'s compensation grows faster in V_T than UCB1's",
            CONTINUOUS,
            "difference",
            table,
            methodcaller("compensation_grows_faster", "table3", policy, "ucb1"),
        )
    yield Claim(
        "epsilon_greedy_compensation_steadier",
        "ε-greedy's compensation rises by less than Thompson's across Table 3",
        CONTINUOUS,
        "difference",
        table,
        methodcaller("compensation_rises_less", "epsilon_greedy", "thompson"),
    )


def _conclusions() -> Iterator[Claim]:
    yield Claim(
        "sublinear",
        "Every scheme's pseudo-regret and compensation are sublinear in T",
        "Conclusion",
        "sublinear",
        "audit/growth_curves.png",
        methodcaller("sublinear"),
    )
    for policy, family in SCHEMES.items():
        yield Claim(
            f"{policy}_beats_fair_greedy",
            f"At every drift, {title(policy)} has less pseudo-regret than fair greedy",
            "Conclusion, as we test it",
            "difference",
            "audit/drift.png",
            methodcaller("beats_under_drift", family, policy, FAIR_GREEDY[family]),
            ours=True,
        )
    for policy in _schemes("abrupt"):
        yield Claim(
            f"{policy}_beats_ucb1_under_drift",
            f"At every drift, {title(policy)} has less pseudo-regret than UCB1",
            "Conclusion, as we test it",
            "difference",
            "audit/drift.png",
            methodcaller("beats_under_drift", "abrupt", policy, "ucb1"),
            ours=True,
        )


def _orders(in_horizon: bool) -> Iterator[Claim]:
    for (policy, metric), bound in BOUNDS.items():
        variable, symbol, power = "horizon", "Õ(T", bound.horizon
        if not in_horizon:
            abrupt, power = SCHEMES[policy] == "abrupt", bound.change
            variable, symbol = ("breakpoints", "O(β_T") if abrupt else ("budget", "O(V_T")
        argued = in_horizon and bound.theorem == 4
        yield Claim(
            f"{policy}_{metric}_order_{variable}",
            f"{title(policy)}'s {noun(RECORDED[metric])} is {symbol}^({power}))"
            + ", at the paper's τ" * argued,
            f"{'Table 1, ' if in_horizon else ''}Theorem {bound.theorem}",
            "argument" if argued else "bound",
            "audit/bounds.png" if argued else "audit/growth.png",
            methodcaller(
                "order_against_lower_bound" if argued else "order", policy, metric, variable
            ),
        )


def _worst_cases() -> Iterator[Claim]:
    for policy in _schemes("continuous"):
        for metric in METRICS:
            bound = BOUNDS[policy, metric]
            yield Claim(
                f"{policy}_{metric}_worst_case",
                f"{title(policy)}'s {noun(RECORDED[metric])} is "
                f"Õ(T^({bound.horizon})) in the worst case",
                f"Theorem {bound.theorem}",
                "bound",
                "audit/worst_case.png",
                methodcaller("worst_case", policy, metric),
            )


def _schemes(family: str) -> list[str]:
    return [policy for policy in SCHEMES if SCHEMES[policy] == family]
