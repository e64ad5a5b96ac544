"""The finding on the greedy rule and on plain UCB1."""

from incentive_bandits.display.names import listed, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.drift import message


def findings(files: Outputs) -> list[Finding]:
    totals = files.frame("audit/drift.csv")
    leads = (
        f"{message.where_ucb1_leads(own, 'linear')} under {settings_of(protocol)}"
        for protocol, own in totals.groupby("protocol", sort=False)
    )
    sentences = [
        "The greedy rule pays only for one pull of an arm of which it knows nothing.",
        "This compares pseudo-regret, and leaves out what each rule pays.",
        f"Plain UCB1 is ahead of discounted and sliding-window UCB {listed(leads)}.",
    ]
    return [Finding(Part.FURTHER, message.greedy_headline(totals), sentences, figure="audit/drift")]
