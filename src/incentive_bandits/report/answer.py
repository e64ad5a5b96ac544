"""The verdict at the top of the report. It follows from the findings below it."""

from collections.abc import Mapping
from typing import Any

from incentive_bandits.paper import comparison
from incentive_bandits.paper.finding import Finding
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report.sections import TABLES

TOPICS = {"growth": "The main conclusion", TABLES: "The numbers", "bounds": "The theorems"}
"""The sections whose first findings decide the verdict."""


def overall(leading: Mapping[str, Finding], trial: bool) -> str:
    """The answer to "Does the paper replicate?". With `trial`, the runs are too few to give one."""
    conclusion, numbers, theorems = (
        leading[name].bears_out if name in leading else None for name in TOPICS
    )
    if trial:
        return "This trial is too small to say"
    if conclusion is None and numbers is None:
        return "This configuration does not test that"
    if conclusion is None or numbers is None:
        return "This configuration tests only a part of it"
    if conclusion and numbers:
        return "Yes" if theorems else "Mostly"
    return "In part" if conclusion or numbers else "Not under these settings"


def strength(files: Outputs, leading: Mapping[str, Finding], config: dict[str, Any]) -> str:
    """How much the match with the tables shows, with the ablation's count if that has run."""
    if TABLES not in leading:
        return ""
    width = comparison.strength(files.frame("comparison.csv"), config["repetitions"])
    counted = "ablation" in leading and config["audit"]["ablation"]["start"] == "as_published"
    return f"{width} {leading['ablation'].brief}" if width and counted else width
