"""The finding on the values that were held back, and the grids in words."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import settings_of
from incentive_bandits.display.settings import setting_title, value_title
from incentive_bandits.paper.changes import in_words
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.holdout.design import FAMILIES
from incentive_bandits.studies.holdout.message import differences, headline

__all__ = ["findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    finalists = files.frame("audit/holdout.csv")
    rows = [
        [
            f"Table {winner['table']}",
            "; ".join(differences(winner["differs_in"]))
            or "Our settings (by default, the inferred ones)",
            str(winner["candidates"]),
            f"{winner['held_out_agree']} of {winner['held_out_cells']}",
            f"{winner['held_out_error_percent']:.1f}%",
        ]
        for winner in finalists[finalists["rank"] == 1].to_dict("records")
    ]
    header = ["Table", "Winning candidate", "Candidates", "Predicted", "Error"]
    sentences = [
        "With enough settings to adjust, one could fit any table.",
        "We ranked candidate settings on six values of each table. The winner predicted the rest.",
        "This is not a blind test, because we listed the candidates with the whole tables in view.",
    ]
    return [Finding(Part.REPLICATION, headline(finalists), sentences, Table(header, rows, 2))]


def table(study: dict[str, Any]) -> Table:
    rows = [
        [
            f"Table {number}",
            setting_title(name),
            "; ".join(value_title(name, in_words(value)) for value in values),
        ]
        for family, number in FAMILIES.items()
        for name, values in study[family]["grid"].items()
    ]
    return Table(["Table", "Setting", "Values tried"], rows, text_columns=3)
