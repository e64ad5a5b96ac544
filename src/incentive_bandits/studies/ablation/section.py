"""The finding on single settings."""

import pandas as pd

from incentive_bandits.display.names import out_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.ablation.analysis import MIN_CELLS_LOST, matches_lost
from incentive_bandits.studies.ablation.message import headline, single

__all__ = ["MIN_CELLS_LOST", "findings"]


def findings(files: Outputs) -> list[Finding]:
    variants = files.frame("audit/ablation.csv")
    if single(variants).empty:
        return []
    sentences = ["We changed one setting at a time, and counted the values that still match."]
    if loss := lost_to_bernoulli(variants):
        sentences += [
            "For Table 2, Bernoulli rewards and ξ = 0.6 are our reading of the text, which states "
            "neither.",
            f"Bernoulli rewards alone lose {out_of(*loss)} matches in that table.",
        ]
    return [Finding(Part.REPLICATION, headline(variants), sentences, figure="audit/ablation")]


def lost_to_bernoulli(variants: pd.DataFrame) -> tuple[int, int] | None:
    """The matches in Table 2 that Bernoulli rewards alone lose, and those that it had before."""
    rows = variants.assign(lost=matches_lost(variants))
    rows = rows[(rows["table"] == 2) & (rows["after"] == "bernoulli") & (rows["lost"] > 0)]
    return next(zip(rows["lost"], rows["lost"] + rows["agree"], strict=True), None)
