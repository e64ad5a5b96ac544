"""The finding on the measure of regret."""

from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.places import place
from incentive_bandits.studies.oracle.message import headline, most_affected


def findings(files: Outputs) -> list[Finding]:
    cells = files.frame("audit/oracle.csv")
    column = most_affected(cells)
    shares, first = (column["oracle"] / column["reported"]).abs(), column.iloc[0]
    if first["oracle"] == 0:
        return []
    sentences = [
        "The table measures regret from rescaled feedback, which adds an offset at every step.",
        f"In {place(first['table'], first['setting'])}, the offset is {shares.min():.0%} to "
        f"{shares.max():.0%} of each scheme's regret.",
        "The theorems are about pseudo-regret, which has no such offset.",
    ]
    return [Finding(Part.FURTHER, headline(cells), sentences)]
