"""The paper's printed numbers, and the rule by which ours agree with them.

published.csv holds Tables 2 and 3 of Chakraborty & Chen, arXiv:2403.10819 (CC BY 4.0). It is
read for comparison only: no simulation sees it.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

CELL = ["table", "setting", "policy", "metric"]
MAX_Z, MAX_RELATIVE = 3.0, 0.01


def published() -> pd.DataFrame:
    cells = pd.read_csv(Path(__file__).with_suffix(".csv"))
    return cells.rename(columns={"repetitions": "paper_repetitions"})


def joint_error(se: Any, repetitions: Any, their_repetitions: Any) -> Any:
    """The standard error of our mean less theirs, taking our spread for theirs."""
    return se * np.sqrt(repetitions) * np.sqrt(1 / repetitions + 1 / their_repetitions)


def compare(ours: pd.DataFrame) -> pd.DataFrame:
    """Add paper, z and agrees to the rows of `ours` that the paper has a cell for."""
    cells = ours.astype({"setting": float}).merge(published().astype({"setting": float}), on=CELL)
    gap = cells["mean"] - cells["paper"]
    cells["z"] = gap / joint_error(cells["se"], cells["repetitions"], cells["paper_repetitions"])
    cells["agrees"] = (cells["z"].abs() <= MAX_Z) | (gap.abs() <= MAX_RELATIVE * cells["paper"])
    return cells


def percent_allowed(cells: pd.DataFrame) -> "pd.Series[float]":
    """How far each of our `compare`d values may lie from the paper's, and still match."""
    error = joint_error(cells["se"], cells["repetitions"], cells["paper_repetitions"])
    allowed: pd.Series[float] = 100 * (MAX_Z * error / cells["paper"]).clip(lower=MAX_RELATIVE)
    return allowed


def percent_off(cells: pd.DataFrame) -> "pd.Series[float]":
    return 100 * (cells["mean"] / cells["paper"] - 1)
