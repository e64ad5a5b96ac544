"""The paper's claims, each with the rule and the measurement that judge it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from operator import methodcaller
from typing import NamedTuple

import pandas as pd

from incentive_bandits.display.names import title
from incentive_bandits.paper.study import Given
from incentive_bandits.paper.theorems import BOUNDS, METRICS, SCHEMES
from incentive_bandits.studies.claims.design import Claims
from incentive_bandits.studies.claims.evidence import Evidence, Finding, NotMeasured

COLUMNS = ["claim", "protocol", "verdict", "statement", "source", "rule", "evidence", "figure"]
ABRUPT, CONTINUOUS = "Section IV-A", "Section IV-B"


class Claim(NamedTuple):
    name: str
    statement: str
    source: str
    rule: str
    figure: str
    """The file that shows the evidence, under paper_figures."""
    judge: Callable[[Evidence], Finding]


def rules(standard_errors: float, exponent_margin: float, tuning_margin: float) -> dict[str, str]:
    errors = f"{standard_errors:g} standard errors"
    return {
        "difference": f"Supported if every difference has the claimed sign by more than {errors}; "
        "not supported if any has the opposite sign by as much.",
        "bound": "Supported if the 95% interval of every log-log exponent lies at or below the "
        f"claimed one; not supported if any lies more than {exponent_margin:g} above it.",
        "tuning": f"Not supported if, for any β, the grid's best constant wins by more than "
        f"{errors} on fresh streams; supported if for every β the excess plus {errors} is within "
        f"{tuning_margin:.0%} of the best regret.",
        "sublinear": f"Supported if the 95% interval of every raw exponent in T lies at or below "
        f"{1 - exponent_margin:g}; not supported if any lies above that.",
    }


def claims() -> Iterator[Claim]:
    yield from _abrupt()
    yield from _continuous()
    yield from _conclusions()
    yield from _orders()


def _abrupt() -> Iterator[Claim]:
    for policy, constant in (("ducb", "γ_C"), ("swucb", "τ_C")):
        name = title(policy)
        yield Claim(
            f"{policy}_beats_ucb1_figures",
            f"{name} ends with less regret than UCB1 in Figures 2 and 3",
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
            f"{name} has less regret than UCB1 in every row of Table 2",
            ABRUPT,
            "difference",
            "{protocol}/table2.md",
            methodcaller("beats_ucb1_in_table", policy),
        )
        yield Claim(
            f"{policy}_tuned",
            f"Table 2's {constant} minimises {name}'s regret",
            ABRUPT,
            "tuning",
            "audit/tuning.png",
            methodcaller("tuned", policy),
        )
        yield Claim(
            f"{policy}_sqrt_breakpoints",
            f"{name}'s regret in Table 2 grows as O(√β_T)",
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
        )


def _continuous() -> Iterator[Claim]:
    table = "{protocol}/table3.md"
    for policy in _schemes("continuous"):
        yield Claim(
            f"{policy}_cube_root_budget",
            f"{title(policy)}'s regret in Table 3 grows at most as V_T^(1/3)",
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
        "Every scheme's regret and compensation are sublinear in T",
        "Conclusion",
        "sublinear",
        "audit/growth_curves.png",
        methodcaller("sublinear"),
    )
    for family, baseline, words in (
        ("abrupt", "greedy", "unpaid agents"),
        ("continuous", "greedy", "unpaid agents"),
        ("continuous", "greedy_restarted", "unpaid agents who restart too"),
    ):
        yield Claim(
            f"{family}_beats_{baseline}",
            f"At every drift, the {family} schemes beat {words}",
            "Conclusion, as we test it",
            "difference",
            "audit/drift.png",
            methodcaller("beats_greedy", family, _schemes(family), baseline),
        )


def _orders() -> Iterator[Claim]:
    for in_horizon in (True, False):
        for (policy, metric), bound in BOUNDS.items():
            variable, symbol, power = "horizon", "Õ(T", bound.horizon
            if not in_horizon:
                abrupt, power = SCHEMES[policy] == "abrupt", bound.change
                variable, symbol = ("breakpoints", "O(β_T") if abrupt else ("budget", "O(V_T")
            yield Claim(
                f"{policy}_{metric}_order_{variable}",
                f"{title(policy)}'s {metric} is {symbol}^({power}))",
                f"{'Table 1, ' if in_horizon else ''}Theorem {bound.theorem}",
                "bound",
                "audit/growth.png",
                methodcaller("order", policy, metric, variable),
            )


def _schemes(family: str) -> list[str]:
    return [policy for policy in SCHEMES if SCHEMES[policy] == family]


def judge_all(frames: dict[str, dict[str, pd.DataFrame]], **thresholds: float) -> pd.DataFrame:
    """A row for each claim and protocol, leaving out claims whose data were not produced."""
    rows = []
    for claim in claims():
        for protocol, data in frames.items():
            with suppress(NotMeasured):
                verdict, evidence = claim.judge(Evidence(data, **thresholds))
                figure = claim.figure.format(protocol=protocol)
                about = claim.statement, claim.source, claim.rule
                rows.append([claim.name, protocol, verdict, *about, evidence, figure])
    return pd.DataFrame(rows, columns=COLUMNS)


def analyse(given: Given[Claims]) -> dict[str, pd.DataFrame]:
    frames: dict[str, dict[str, pd.DataFrame]] = {}
    for name, frame in given.frames().items():
        for protocol, rows in frame.groupby("protocol", sort=False):
            frames.setdefault(str(protocol), {})[name] = rows
    return {"claims": judge_all(frames, **given.settings.describe())}
