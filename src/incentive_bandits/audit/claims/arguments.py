"""The verdicts that rest on a proof in docs/proofs/. The simulator can withhold each of them."""

from collections.abc import Callable

import pandas as pd

from incentive_bandits.audit.claims.evidence import Evidence, Judgement, NotMeasured
from incentive_bandits.audit.claims.verdicts import INCONCLUSIVE, NOT_SUPPORTED, PROVED, REFUTED
from incentive_bandits.paper.theorems import BOUNDS

Judge = Callable[[Evidence], Judgement]

_COUNTEREXAMPLES = {
    4: "on two arms without noise or drift, the compensation is of order √(T ln T)",
    5: "for any fixed c, there are two arms without drift on which the regret outgrows T^(2/3), "
    "though the theorem holds under Assumption 2 if c is tuned to the gap",
    6: "with a Beta or Gaussian posterior, two nearly equal arms cost about T^(2/3), "
    "though the theorem holds under Assumption 2 (with clipped reports, for a Beta posterior)",
}


def proved(policy: str, metric: str, measure: Judge, evidence: Evidence) -> Judgement:
    """`proved` if the protocol meets the proof's assumptions and no measurement contradicts it."""
    measured = measure(evidence)
    try:
        checks = evidence.rows("bounds", check="upper", policy=policy, metric=metric)
    except NotMeasured:
        return measured
    if len(unmet := checks["unmet"].dropna()):
        reason = f"our proof does not cover these settings ({unmet.iloc[0]})"
        return Judgement(measured.verdict, f"{measured.evidence}; {reason}")
    if measured.verdict == NOT_SUPPORTED:
        return measured
    words = _agreement(checks)
    if not _true(checks["holds"]).all():
        return Judgement(INCONCLUSIVE, f"{words}; {measured.evidence}")
    if loose := _true(checks["too_loose"]).sum():
        words += f" (in {loose} it is too loose to test)"
    words += f"; {measured.evidence}"
    if measured.verdict == INCONCLUSIVE:
        words += "; a steeper slope over a finite range does not contradict an order"
    return Judgement(PROVED, words)


def refuted(policy: str, metric: str, measure: Judge, evidence: Evidence) -> Judgement:
    """`refuted` by our counterexample, unless the simulator ever falls below its lower bound."""
    theorem = BOUNDS[policy, metric].theorem
    try:
        checks = evidence.rows("bounds", check=f"theorem{theorem}")
    except NotMeasured:
        return measure(evidence)
    words = f"we prove that {_COUNTEREXAMPLES[theorem]}; {_agreement(checks)}"
    try:
        words += f"; under these settings, {measure(evidence).evidence}"
    except NotMeasured:
        if theorem != 4:  # The other two concern some versions of a policy, which protocols vary.
            raise
    return Judgement(REFUTED if _true(checks["holds"]).all() else INCONCLUSIVE, words)


def _agreement(checks: pd.DataFrame) -> str:
    holds = _true(checks["holds"]).sum()
    return f"as a check, our simulator agrees with our own bound in {holds} of {len(checks)} cases"


def _true(column: "pd.Series[bool]") -> "pd.Series[bool]":
    """A column of booleans is read as objects where some rows leave it empty."""
    return column.astype(str) == "True"
