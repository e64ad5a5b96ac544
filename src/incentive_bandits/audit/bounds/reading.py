"""What the figures and the findings both take from bounds.csv."""

from typing import NamedTuple

import pandas as pd

from incentive_bandits.audit.bounds.analysis import LOWER
from incentive_bandits.paper.theorems import BOUNDS


class Rise(NamedTuple):
    """By what factor a total grows from the first horizon to the last."""

    measured: float
    claimed: float


def rise(rows: pd.DataFrame) -> Rise:
    """For one series of a counterexample, in order of horizon."""
    claimed = BOUNDS[rows["policy"].iloc[0], rows["metric"].iloc[0]]
    allowed = claimed.through("horizon", rows["horizon"], [1.0])[-1]
    return Rise(float(rows["mean"].iloc[-1] / rows["mean"].iloc[0]), float(allowed))


def drawn(rows: pd.DataFrame) -> pd.DataFrame:
    """The case against Theorem 4 that runs over the horizons."""
    return rows[(rows["check"] == "theorem4") & (rows["series"] == "drawn")]


def ours(rows: pd.DataFrame) -> pd.DataFrame:
    """The cases in which one of our own bounds was checked, with plain booleans."""
    checked = rows[rows["check"].isin([*LOWER, "upper"]) & rows["bound"].notna()]
    return checked.assign(
        holds=checked["holds"].astype(str) == "True",
        too_loose=checked["too_loose"].astype(str) == "True",
        lower=checked["check"].isin(LOWER),
    )
