"""The finding on the theorems."""

from collections import Counter

from incentive_bandits.audit.bounds import reading
from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, listed
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.theorems import CONDITIONAL, FAILS, HOLDS, SCHEMES, STANDINGS
from incentive_bandits.study import Tables

_CONCLUSION = (
    "“With a condition” means one that the theorem does not state, even in its lemmas.",
    "We prove the main conclusion for all five schemes, if rewards lie in [0, 1], change is slow "
    "enough, and users forget whenever the scheme does.",
    "Discounted and sliding-window UCB also need ξ above ½ and a fixed gap, which is the lead of "
    "the best arm's mean over the next.",
    "Thompson sampling needs a Gaussian posterior, or a Beta posterior with clipped reports.",
    "The paper names no posterior, and for the text's settings we chose Beta without clipping.",
    "On one problem of ours, that version pays in proportion to time.",
)
_UNREVIEWED = "A language model wrote our proofs, and no author or referee has reviewed them."


def findings(tables: Tables) -> list[Finding]:
    rows = tables["bounds"]
    count = Counter(standing.status for standing in STANDINGS)
    headline = (
        f"Of the {len(STANDINGS)} bounds in the paper's theorems, {count[HOLDS]} hold, "
        f"{count[CONDITIONAL]} hold with a condition, and {count[FAILS]} fails"
    )
    caveat = _UNREVIEWED
    if broken := int((~reading.ours(rows)["holds"]).sum()):
        headline = "The simulator contradicts our own bounds on the theorems"
        caveat = f"Our bounds fail in {broken} simulated cases, so these verdicts are in doubt."
    rise = reading.rise(reading.drawn(rows))
    against_theorem4 = (
        f"In our counterexample to Theorem 4, the compensation grows {rise.measured:.0f}-fold "
        f"where the theorem predicts {rise.claimed:.0f}-fold."
    )
    return [
        Finding(
            Part.REPLICATION,
            headline,
            [*_CONCLUSION, against_theorem4, caveat],
            standings(),
            "bounds",
            bears_out=count[HOLDS] == len(STANDINGS) and not broken,
            brief=f"{_exceptions()} {caveat}",
        )
    ]


def standings() -> Table:
    rows = [
        [str(s.theorem), f"{_name(s.scheme)}'s {s.metric}", s.status, s.conditions]
        for s in STANDINGS
    ]
    return Table(["Theorem", "Bound on", "Verdict", "Conditions"], rows, text_columns=4)


def _exceptions() -> str:
    failing = (f"Theorem {s.theorem}" for s in STANDINGS if s.status == FAILS)
    conditional = dict.fromkeys(in_full(s.scheme) for s in STANDINGS if s.status == CONDITIONAL)
    return f"The failure is {listed(failing)}, and the conditions concern {listed(conditional)}."


def _name(scheme: str) -> str:
    name = in_full(scheme)
    return f"Restarted {name}" if SCHEMES[scheme] == "continuous" else capital(name)
