"""The finding on single settings, and the table of every change."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.ablation.analysis import MIN_CELLS_LOST
from incentive_bandits.studies.ablation.message import change_title, headline, single
from incentive_bandits.support.words import counted

__all__ = ["MIN_CELLS_LOST", "findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    variants = files.frame("audit/ablation.csv")
    changes = single(variants)
    if changes.empty:
        return []
    sentences = [
        "We changed our settings one at a time, and counted the values that still match.",
        f"A change weakens the match if its table loses at least {MIN_CELLS_LOST} of them.",
    ]
    if undecided := (~changes["decided"]).sum():
        sentences.append(
            f"For {counted(undecided, 'change')}, the tables cannot tell the two values apart."
        )
    return [Finding(Part.REPLICATION, headline(variants), sentences, figure="audit/ablation")]


def table(variants: list[dict[str, Any]]) -> Table:
    rows = [
        [
            change_title(v),
            str(v["table"]),
            f"{v['agree']} of {v['cells']}",
            f"{v['median_percent_moved']:.1f}%",
            f"{v['max_percent_moved']:.1f}%",
            "" if v["change"] == "none" else ("yes" if v["decided"] else "no"),
        ]
        for v in variants
    ]
    header = ["Change", "Table", "Match", "Median move", "Largest move", "Weakens"]
    return Table(header, rows, text_columns=1)
