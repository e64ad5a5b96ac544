"""The finding on the values that were held back."""

from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.holdout.message import headline


def findings(files: Outputs) -> list[Finding]:
    sentences = [
        "With enough settings to adjust, one could fit any table.",
        "So we ranked many candidates on a few values, and let the winner predict the rest.",
        "This is not a blind test, because we listed the candidates with the whole tables in view.",
    ]
    return [Finding(Part.REPLICATION, headline(files.frame("audit/holdout.csv")), sentences)]
