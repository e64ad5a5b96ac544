"""The findings on the theorems, and the tables of the study's section."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, listed
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.theorems import FAILS, HOLDS, METRICS, OPEN, SCHEMES, STANDINGS
from incentive_bandits.studies.bounds import reading

_RESTING = (
    "We prove the conclusion for the three UCB schemes, but for ε-greedy and Thompson sampling it "
    "rests partly on simulation."
)


def findings(files: Outputs) -> list[Finding]:
    rows = files.frame("audit/bounds.csv")
    return [_which_hold(reading.ours(rows)), _theorem4(rows)]


def _which_hold(checks: pd.DataFrame) -> Finding:
    statuses = [standing.status for standing in STANDINGS]
    headline = (
        f"{len(_holding())} of the paper's six theorems hold in full, and the failures leave its "
        "conclusion standing"
    )
    caveat = "A language model wrote our proofs, and no author or referee has reviewed them."
    if broken := int((~checks["holds"]).sum()):
        headline = "The simulator contradicts our own bounds on the theorems"
        caveat = (
            f"Our bounds fail in {broken} simulated cases, so treat these statuses as in doubt."
        )
    sentences = [
        f"The six theorems state {len(statuses)} bounds: we prove {statuses.count(HOLDS)}, "
        f"disprove {statuses.count(FAILS)} as stated, and leave {statuses.count(OPEN)} open.",
        _RESTING,
        caveat,
    ]
    by_total = {(s.scheme, s.metric): f"Theorem {s.theorem} {_verb(s.status)}" for s in STANDINGS}
    rows = [[_name(scheme), *(by_total[scheme, m] for m in METRICS)] for scheme in SCHEMES]
    table = Table(["Scheme", "Bound on regret", "Bound on compensation"], rows, text_columns=3)
    brief = " ".join([_failures(), _RESTING, caveat])
    return Finding(Part.REPLICATION, headline, sentences, table, "", FAILS not in statuses, brief)


def _failures() -> str:
    """The theorems that hold, and then a sentence on each of the others."""
    sentences = [f"Theorems {listed(map(str, _holding()))} hold."]
    for theorem in sorted({s.theorem for s in STANDINGS} - set(_holding())):
        cases = [s for s in STANDINGS if s.theorem == theorem]
        verdicts = [_verb(s.status) + f" for {in_full(s.scheme)}" * (len(cases) > 1) for s in cases]
        sentences.append(f"Theorem {theorem} {listed(verdicts)}.")
    return " ".join(sentences)


def _holding() -> list[int]:
    """The theorems that hold for every scheme that they cover."""
    doubtful = {s.theorem for s in STANDINGS if s.status != HOLDS}
    return sorted({s.theorem for s in STANDINGS} - doubtful)


def _theorem4(rows: pd.DataFrame) -> Finding:
    rise, checks = (
        reading.rise(reading.drawn(rows)),
        reading.ours(rows).query("check == 'theorem4'"),
    )
    headline = "Sliding-window UCB pays more than Theorem 4 allows"
    if not checks["holds"].all():
        headline = "The simulator contradicts our argument against Theorem 4"
    sentences = [
        "Theorem 4 says that the compensation over T steps grows like T^(1/4), but we prove that "
        "with the paper's window it grows like T^(1/2).",
        f"Over the horizons that we simulated it grows {rise.measured:.0f}-fold, where the "
        f"theorem predicts {rise.claimed:.0f}-fold.",
        "As a check on our own work, our simulator agrees with our lower bound in "
        f"{checks['holds'].sum()} of {len(checks)} cases.",
    ]
    return Finding(Part.REPLICATION, headline, sentences, figure="audit/bounds")


def standings() -> Table:
    rows = [[str(s.theorem), _name(s.scheme), s.metric, s.status, s.conditions] for s in STANDINGS]
    return Table(["Theorem", "Scheme", "Total", "Status", "Conditions"], rows, text_columns=5)


def agreement(rows: pd.DataFrame) -> Table:
    """How each of our bounds compares with the simulator."""
    lines = []
    groups = reading.ours(rows).groupby(["lower", "policy", "metric"])
    for (lower, policy, metric), cases in groups:
        ratios = (cases["bound"] / cases["mean"])[(cases["mean"] > 0) & (cases["bound"] > 0)]
        lines.append(
            [
                _name(policy),
                f"{'Lower' if lower else 'Upper'} bound on {metric}",
                f"{cases['holds'].sum()} of {len(cases)}",
                "" if lower else str(cases["too_loose"].sum()),
                f"{ratios.min():.3g} to {ratios.max():.3g}" if len(ratios) else "",
            ]
        )
    header = ["Scheme", "Our bound", "Cases that agree", "Too loose to test", "Bound ÷ simulated"]
    return Table(header, lines, text_columns=2)


def counterexamples(rows: pd.DataFrame) -> Table:
    """How much each total grows on its counterexample, beside what its theorem predicts."""
    others = rows[rows["check"].isin(["theorem5", "theorem6"])].groupby(["check", "series"])
    lines = []
    for cases in (reading.drawn(rows), *(cases for _, cases in others)):
        first, rise = cases.iloc[0], reading.rise(cases)
        version = "" if first["series"] == "drawn" else f", {first['series']}"
        lines.append(
            [
                _name(first["policy"]) + version,
                first["metric"],
                f"{first['horizon']:,} to {cases['horizon'].iloc[-1]:,}",
                *(f"{factor:.0f}-fold" for factor in rise),
            ]
        )
    header = ["Scheme", "Total", "Horizons", "Simulated growth", "The theorem's growth"]
    return Table(header, lines, text_columns=2)


def _verb(status: str) -> str:
    return "is open" if status == OPEN else status


def _name(scheme: object) -> str:
    name = in_full(scheme)
    return f"Restarted {name}" if SCHEMES[str(scheme)] == "continuous" else capital(name)
