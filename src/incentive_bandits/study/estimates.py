"""Means with standard errors, and their differences."""

import math
from typing import NamedTuple

import pandas as pd


class Estimate(NamedTuple):
    mean: float
    se: float

    def minus(self, other: "Estimate") -> "Estimate":
        """The difference from an independent estimate."""
        return Estimate(self.mean - other.mean, math.hypot(self.se, other.se))

    def exceeds(self, other: "Estimate", standard_errors: float) -> bool:
        gap = self.minus(other)
        return bool(gap.mean > standard_errors * gap.se)


def estimates(rows: pd.DataFrame, mean: str = "mean", se: str = "se") -> list[Estimate]:
    return list(map(Estimate, rows[mean], rows[se]))
