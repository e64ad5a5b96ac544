"""Judging every claim under every protocol."""

import pandas as pd

from incentive_bandits.audit.claims.catalogue import OURS, claims
from incentive_bandits.audit.claims.design import Claims
from incentive_bandits.audit.claims.evidence import Evidence, NotMeasured, NotTested
from incentive_bandits.audit.claims.verdicts import NOT_TESTED
from incentive_bandits.study import Given, Tables

COLUMNS = [
    "claim",
    "protocol",
    "verdict",
    "statement",
    "source",
    "rule",
    "evidence",
    "figure",
    "group",
    "ours",
    "origin",
]


def judge_all(frames: dict[str, dict[str, pd.DataFrame]], **thresholds: float) -> pd.DataFrame:
    """A row for each claim and protocol, leaving out claims whose data were not produced."""
    rows = []
    for group, listed in claims().items():
        for claim in listed:
            for protocol, data in frames.items():
                try:
                    verdict, evidence = claim.judge(Evidence(data, **thresholds))
                except NotMeasured:
                    continue
                except NotTested as reason:
                    verdict, evidence = NOT_TESTED, str(reason)
                about = claim.statement, claim.source, claim.rule
                figure = claim.figure.format(protocol=protocol)
                whose = claim.origin == OURS, claim.origin
                rows.append(
                    [claim.name, protocol, verdict, *about, evidence, figure, group, *whose]
                )
    return pd.DataFrame(rows, columns=COLUMNS)


def _bearing_on(protocol: str, name: str, frame: pd.DataFrame) -> pd.DataFrame:
    if name == "bounds":  # A counterexample belongs to no protocol, and speaks to all.
        return frame[(frame["check"] != "upper") | (frame["series"] == protocol)]
    return frame[frame["protocol"] == protocol]


def analyse(given: Given[Claims]) -> Tables:
    tables = given.frames()
    frames = {
        protocol: {name: _bearing_on(protocol, name, frame) for name, frame in tables.items()}
        for protocol in given.config.protocols
    }
    return {"claims": judge_all(frames, **given.settings.describe())}
