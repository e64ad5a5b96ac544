"""From the text to the numbers: what each single setting does to the tables."""

from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.replication import published
from incentive_bandits.replication.aggregate import cells
from incentive_bandits.replication.comparison import scores
from incentive_bandits.tables.formats import csv_bytes

VARIANT = ["table", "family", "change"]
MIN_CELLS_LOST = 3
"""Chance alone costs a table a cell now and then, but hardly ever this many."""


def summarise(compared: pd.DataFrame) -> pd.DataFrame:
    """A row for each variant. `decided` says whether the paper's numbers tell it from the start."""
    start = compared.loc[compared["change"] == "none", [*published.CELL, "mean"]]
    paired = compared.merge(start, on=published.CELL, suffixes=("", "_start"))
    paired["move"] = 100 * np.abs(paired["mean"] / paired["mean_start"] - 1)
    moves = paired.groupby(VARIANT)["move"].agg(
        median_percent_moved="median", max_percent_moved="max"
    )
    summary = scores(compared, VARIANT).merge(moves.reset_index(), on=VARIANT)
    at_start = summary[summary["change"] == "none"].set_index("table")["agree"]
    summary["decided"] = summary["table"].map(at_start) - summary["agree"] >= MIN_CELLS_LOST
    return summary


def analyse(runs: list[dict[str, Any]]) -> dict[str, bytes]:
    compared = published.compare(cells(runs))
    about = compared.reindex(columns=[*VARIANT, "setting_name", "before", "after", "from_text"])
    summary = about.drop_duplicates(VARIANT).merge(summarise(compared), on=VARIANT)
    columns = ["change", *published.CELL, "paper", "mean", "se", "z", "agrees"]
    return {"ablation.csv": csv_bytes(summary), "ablation_cells.csv": csv_bytes(compared[columns])}
