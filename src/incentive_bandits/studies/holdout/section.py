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

__all__ = ["finalists", "findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    message = headline(files.frame("audit/holdout.csv"))
    sentences = [
        "With enough settings to adjust, one could fit any table.",
        "So we ranked many candidates on a few values, and let the winner predict the rest.",
        "This is not a blind test, because we listed the candidates with the whole tables in view.",
    ]
    return [Finding(Part.REPLICATION, message, sentences, figure="audit/holdout")]


def finalists(files: Outputs) -> Table:
    rows = [
        [
            f"Table {row['table']}",
            "; ".join(differences(row["differs_in"])) or "Nothing",
            str(row["rank"]),
            f"{row['held_out_agree']} of {row['held_out_cells']}",
            f"{row['held_out_error_percent']:.1f}%",
        ]
        for row in files.rows("audit/holdout.csv")
    ]
    header = ["Table", "How it differs from our settings", "Rank", "Predicted", "Error"]
    return Table(header, rows, text_columns=2)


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
