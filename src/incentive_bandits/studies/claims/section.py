"""The finding on the paper's claims, and the rules for the study's section of the report."""

import pandas as pd

from incentive_bandits.display.names import settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.claims import counts
from incentive_bandits.studies.claims.catalogue import rules

__all__ = ["findings", "rules"]


def findings(files: Outputs) -> list[Finding]:
    claims = files.frame("audit/claims.csv")
    theirs = counts.of_the_paper(claims)
    if theirs.empty:
        return []
    protocols = theirs.groupby("protocol", sort=False)
    sentences = [_under(protocol, rows) for protocol, rows in protocols]
    if added := claims.loc[claims["ours"], "claim"].nunique():
        sentences.append(
            f"We count our own {added} tests separately, because the paper never claimed them."
        )
    return [Finding(Part.REPLICATION, counts.message(claims), sentences, figure="audit/claims")]


def _under(protocol: object, claims: pd.DataFrame) -> str:
    tally = counts.tally(claims)
    hold, fail = tally[counts.HOLD], tally[counts.FAIL]
    return (
        f"Under {settings_of(protocol)}, {hold} of its {len(claims)} claims "
        f"{'holds' if hold == 1 else 'hold'} and {fail} {'fails' if fail == 1 else 'fail'}."
    )
