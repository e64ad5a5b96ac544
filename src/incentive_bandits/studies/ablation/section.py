"""What the study's section of the report shows."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.studies.ablation.analysis import MIN_CELLS_LOST
from incentive_bandits.studies.ablation.names import change_title

__all__ = ["MIN_CELLS_LOST", "change_title", "table"]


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
    return Table(["Change", "Table", "Agree", "Median move", "Largest move", "Decided"], rows, 1)
