"""The finding on the paper's claims, and the rules for the study's section of the report."""

import pandas as pd

from incentive_bandits.display.names import listed, settings_of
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
    hold, fail = (int(claims["verdict"].isin(side).sum()) for side in (counts.FOR, counts.AGAINST))
    parts = [
        f"{hold} of its claims {'is' if hold == 1 else 'are'} proved or supported",
        f"{fail} {'fails' if fail == 1 else 'fail'}",
    ]
    if undecided := len(claims) - hold - fail:
        parts.append(f"{undecided} {'is' if undecided == 1 else 'are'} undecided")
    return f"Under {settings_of(protocol)}, {listed(parts)}."
