"""The claims, each with the rule and the measurement that judge it."""

from collections.abc import Iterator
from functools import partial
from operator import methodcaller
from typing import NamedTuple

from incentive_bandits.audit.claims.arguments import Judge, proved, refuted
from incentive_bandits.display.names import capital, in_full, noun
from incentive_bandits.paper.theorems import (
    BOUNDS,
    CONDITIONAL,
    FAILS,
    METRICS,
    RECORDED,
    SCHEMES,
    STANDING,
)

ABRUPT, CONTINUOUS = "Section IV-A", "Section IV-B"
FAIR_GREEDY = {"abrupt": "greedy_window", "continuous": "greedy_first_pulls"}

CONCLUSION, THEOREMS = "the paper's conclusion", "the paper's theorems"
EXPERIMENTS, OURS = "the paper's experiments", "our own tests"

_MEMORY = {"ducb": "discount", "swucb": "window"}


class Claim(NamedTuple):
    name: str
    statement: str
    source: str
    rule: str
    figure: str
    """The file that shows the evidence, under paper_figures."""
    judge: Judge
    origin: str = EXPERIMENTS
    """The part of the paper that claims it, or OURS if the paper does not."""


def claims() -> dict[str, list[Claim]]:
    """By group."""
    return {
        "Experiments with abrupt change": list(_abrupt()),
        "Experiments with continuous change": list(_continuous()),
        "Orders in the horizon": list(_orders_in_horizon()),
        "Orders in the amount of change": list(_orders_in_change()),
        "Theorems 5 and 6 on hard instances": list(_worst_cases()),
        "The conclusion": list(_conclusions()),
    }


def _abrupt() -> Iterator[Claim]:
    for policy, memory in _MEMORY.items():
        name = in_full(policy)
        yield Claim(
            f"{policy}_beats_ucb1_figures",
            capital(f"{name} ends with less regret than UCB1 in Figures 2 and 3"),
            ABRUPT,
            "difference",
            "{protocol}/figure2.png",
            methodcaller("beats_ucb1_in_figures", policy),
        )
        yield Claim(
            f"{policy}_adapts",
            capital(f"{name} gathers less regret than UCB1 after the first breakpoint"),
            ABRUPT,
            "difference",
            "{protocol}/figure3.png",
            methodcaller("beats_ucb1_in_figures", policy, after_breakpoint=True),
        )
        yield Claim(
            f"{policy}_beats_ucb1_table",
            capital(f"{name} has less regret than UCB1 in every row of Table 2"),
            ABRUPT,
            "difference",
            "{protocol}/table2.md",
            methodcaller("beats_ucb1_in_table", policy),
        )
        yield Claim(
            f"{policy}_beats_ucb1_retuned",
            f"With its {memory} retuned, {name} has less regret than UCB1 in every row",
            ABRUPT,
            "difference",
            "audit/tuning.png",
            methodcaller("beats_ucb1_retuned", policy),
            OURS,
        )
        yield Claim(
            f"{policy}_tuned",
            f"Table 2 gives {name} the best {memory} of those that the authors tried",
            ABRUPT,
            "tuning",
            "audit/tuning.csv",
            methodcaller("tuned", policy),
        )
        yield Claim(
            f"{policy}_sqrt_breakpoints",
            f"In Table 2, {name}'s regret grows at most as the square root of the breakpoints",
            ABRUPT,
            "bound",
            "{protocol}/table2.md",
            methodcaller("table_within", "table2", [policy], ["regret"]),
        )
    yield Claim(
        "table2_within_bounds",
        "No total in Table 2 grows faster with the breakpoints than its theorem allows",
        ABRUPT,
        "bound",
        "{protocol}/table2.md",
        methodcaller("table_within", "table2", ["ducb", "swucb"], METRICS),
    )
    for data, where, figure, origin in (
        ("table2", "In Table 2", "{protocol}/table2.md", EXPERIMENTS),
        ("growth", "At fixed tuning", "audit/growth_change.png", OURS),
    ):
        yield Claim(
            f"swucb_compensation_faster_{data}",
            f"{where}, breakpoints raise sliding-window UCB's compensation faster than "
            "discounted UCB's",
            ABRUPT,
            "difference",
            figure,
            methodcaller("compensation_grows_faster", data, "swucb", "ducb"),
            origin,
        )


def _continuous() -> Iterator[Claim]:
    table = "{protocol}/table3.md"
    for policy in _schemes("continuous"):
        yield Claim(
            f"{policy}_cube_root_budget",
            f"In Table 3, {in_full(policy)}'s regret grows at most as the cube root of the "
            "variation budget",
            CONTINUOUS,
            "bound",
            table,
            methodcaller("table_within", "table3", [policy], ["regret"]),
        )
    for policy in ("epsilon_greedy", "thompson"):
        yield Claim(
            f"{policy}_compensation_faster",
            f"A larger variation budget raises {in_full(policy)}'s compensation faster than UCB1's",
            CONTINUOUS,
            "difference",
            table,
            methodcaller("compensation_grows_faster", "table3", policy, "ucb1"),
        )
    yield Claim(
        "epsilon_greedy_compensation_steadier",
        "Across Table 3, ε-greedy's compensation rises by less than Thompson sampling's",
        CONTINUOUS,
        "difference",
        table,
        methodcaller("compensation_rises_less", "epsilon_greedy", "thompson"),
    )


def _conclusions() -> Iterator[Claim]:
    yield Claim(
        "sublinear",
        "On the paper's problems and over the horizons that we ran, every scheme's pseudo-regret "
        "and compensation grow more slowly than the horizon",
        "Conclusion",
        "sublinear",
        "audit/growth_curves.png",
        methodcaller("sublinear"),
        CONCLUSION,
    )
    greedy = "paying only for first tries"
    rivals = [
        (policy, "fair_greedy", FAIR_GREEDY[family], greedy) for policy, family in SCHEMES.items()
    ]
    rivals += [(policy, "ucb1_under_drift", "ucb1", "UCB1") for policy in _schemes("abrupt")]
    for policy, suffix, rival, described in rivals:
        yield Claim(
            f"{policy}_beats_{suffix}",
            f"At every drift, {in_full(policy)} has less pseudo-regret than {described}",
            "Conclusion, as we test it",
            "difference",
            "audit/drift_ucb1.png" if rival == "ucb1" else "audit/drift_all.png",
            methodcaller("beats_under_drift", SCHEMES[policy], policy, rival),
            OURS,
        )


def _orders_in_horizon() -> Iterator[Claim]:
    """On the paper's own problems. Only Theorem 4's counterexample is one of those."""
    for (policy, metric), bound in BOUNDS.items():
        standing = STANDING[policy, metric]
        argued = standing.status == FAILS
        where = "Over the horizons that we ran"
        if standing.status != CONDITIONAL:
            where = standing.refuted if argued else "On the paper's problem"
        claim = Claim(
            f"{policy}_{metric}_order_horizon",
            f"{where}, {_total(policy, metric)} grows at most as about T^({bound.horizon})",
            f"Table 1, Theorem {bound.theorem}",
            "bound",
            "audit/growth.png",
            methodcaller("order", policy, metric, "horizon"),
            THEOREMS,
        )
        yield _with_proof(claim, policy, metric, refutable=argued)


def _orders_in_change() -> Iterator[Claim]:
    for (policy, metric), bound in BOUNDS.items():
        abrupt = SCHEMES[policy] == "abrupt"
        variable, amount = ("breakpoints",) * 2 if abrupt else ("budget", "variation budget")
        claim = Claim(
            f"{policy}_{metric}_order_{variable}",
            capital(_total(policy, metric))
            + f" grows at most as the {amount} to the power {bound.change}",
            f"Theorem {bound.theorem}",
            "bound",
            "audit/growth_change.png",
            methodcaller("order", policy, metric, variable),
            THEOREMS,
        )
        yield _with_proof(claim, policy, metric, refutable=False)


def _worst_cases() -> Iterator[Claim]:
    """A theorem without a condition that the paper may have meant is our claim, not the paper's."""
    for policy in _schemes("continuous"):
        for metric in METRICS:
            bound, stricter = BOUNDS[policy, metric], STANDING[policy, metric].refuted
            growth = f"{_total(policy, metric)} grows at most as about T^({bound.horizon})"
            claim = Claim(
                f"{policy}_{metric}_worst_case",
                f"{stricter or 'In the worst case'}, {growth}",
                f"Theorem {bound.theorem}" + (", without its condition" if stricter else ""),
                "bound",
                "audit/worst_case_exponents.png",
                methodcaller("worst_case", policy, metric),
                OURS if stricter else THEOREMS,
            )
            yield _with_proof(claim, policy, metric, refutable=True)


def _with_proof(claim: Claim, policy: str, metric: str, refutable: bool) -> Claim:
    """Let our proof decide, or our counterexample if it is `refutable` by that."""
    if not STANDING[policy, metric].refuted:
        return claim._replace(rule="proof", judge=partial(proved, policy, metric, claim.judge))
    if refutable:
        judge = partial(refuted, policy, metric, claim.judge)
        drawn = "bounds" if policy == "swucb" else "bounds_checks"
        return claim._replace(rule="argument", figure=f"audit/{drawn}.png", judge=judge)
    return claim


def _total(policy: str, metric: str) -> str:
    return f"{in_full(policy)}'s {noun(RECORDED[metric])}"


def _schemes(family: str) -> list[str]:
    return [policy for policy in SCHEMES if SCHEMES[policy] == family]
