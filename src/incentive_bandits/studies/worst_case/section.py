"""The finding on the hard instances."""

from incentive_bandits.display.names import settings_of
from incentive_bandits.paper import claimed
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.worst_case.message import headline, lacks_a_gap, steepest

__all__ = ["findings", "settings_of"]


def findings(files: Outputs) -> list[Finding]:
    fits = files.frame("audit/worst_case.csv")
    fit = steepest(fits)
    caveat = "A measurement over a limited range can neither prove nor refute a theorem."
    if lacks_a_gap(fit) and len(claimed.above(fits)):
        caveat = (
            "That problem fits the theorem's wording, but breaks the appendix's assumption of a "
            "fixed gap. So we do not count it against the paper."
        )
    sentences = [
        "Theorems 5 and 6 are about the worst case, so we tried arms that are hard to tell apart.",
        f"On the problem “{fit['instance']}”, {claimed.total_of(fit)} grows like "
        f"T^({fit['adjusted']:.2f}), where the claim is T^({fit['claimed']:.2f}), "
        "logarithms aside.",
        caveat,
    ]
    return [Finding(Part.FURTHER, headline(fits), sentences, figure="audit/worst_case")]
