"""How many cells each change costs, and how far it moves them."""

import numpy as np
import pandas as pd

from incentive_bandits.paper import published
from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.comparison import scores
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.ablation.design import Ablation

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
    summary["decided"] = matches_lost(summary) >= MIN_CELLS_LOST
    return summary


def matches_lost(variants: pd.DataFrame) -> "pd.Series[int]":
    """How many fewer values match in each variant than in its table before any change."""
    at_start = variants[variants["change"] == "none"].set_index("table")["agree"]
    return variants["table"].map(at_start) - variants["agree"]


def analyse(given: Given[Ablation]) -> dict[str, pd.DataFrame]:
    compared = published.compare(cells(given.runs))
    about = compared.reindex(columns=[*VARIANT, "setting_name", "before", "after", "from_text"])
    summary = about.drop_duplicates(VARIANT).merge(summarise(compared), on=VARIANT)
    columns = ["change", *published.CELL, "paper", "mean", "se", "z", "agrees"]
    return {"ablation": summary, "ablation_cells": compared[columns]}
