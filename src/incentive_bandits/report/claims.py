"""The paper's claims, each with its verdict under every protocol."""

from typing import NamedTuple

from incentive_bandits.paper.outputs import Outputs

FILE = "audit/claims.csv"


class Claim(NamedTuple):
    origin: str
    statement: str
    source: str
    verdicts: dict[str, str]
    """By protocol."""
    evidence: str
    """A file that was built."""


def claims(files: Outputs) -> list[Claim]:
    """Without our own tests, which the paper never claimed."""
    if FILE not in files or (rows := files.frame(FILE)).empty:
        return []
    found = []
    for _, own in rows[~rows["ours"]].groupby("claim", sort=False):
        first, verdicts = own.iloc[0], dict(zip(own["protocol"], own["verdict"], strict=True))
        evidence = first["figure"] if first["figure"] in files else FILE
        found.append(
            Claim(first["origin"], first["statement"], first["source"], verdicts, evidence)
        )
    return found
