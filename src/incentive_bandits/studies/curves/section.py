"""The finding on the curves that were not fitted."""

from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.thesis import HELD_OUT, LIMITS
from incentive_bandits.studies.curves.message import headline, nearest


def findings(files: Outputs) -> list[Finding]:
    points = files.frame("audit/curves.csv")
    held = points[points["figure"] == HELD_OUT]
    if held.empty:
        return []
    sentences = [
        "Settings that were inferred from the tables need a test on other data.",
        "So we compare whole curves with those of the first author's thesis.",
        LIMITS,
    ]
    return [Finding(Part.REPLICATION, headline(nearest(held)), sentences)]
