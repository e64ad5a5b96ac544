"""What comes of a run. Readers of results need this module alone, and so never import numba."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

TOTALS = ("compensation", "pseudo_regret", "feedback_regret")
CURVES = (*TOTALS, "feedback")
Z95 = 1.959964  # Standard errors on each side of a 95% interval.


@dataclass(frozen=True)
class Outcome:
    totals: NDArray[np.float64]  # [metric of TOTALS, repetition]
    steps: NDArray[np.int64]  # [point]
    mean: NDArray[np.float64]  # [point, metric of CURVES]
    se: NDArray[np.float64]  # [point, metric of CURVES], NaN for a single repetition

    def total(self, metric: str) -> NDArray[np.float64]:
        """Each repetition's sum at the horizon."""
        return self.totals[TOTALS.index(metric), :]

    def final(self, metric: str) -> dict[str, float]:
        """The mean total, its standard error and the number of repetitions."""
        column = CURVES.index(metric)
        mean, se = float(self.mean[-1, column]), float(self.se[-1, column])
        return {"mean": mean, "se": se, "repetitions": self.totals.shape[1]}

    def curve(self, metric: str) -> dict[str, NDArray[np.generic]]:
        column = CURVES.index(metric)
        return {"t": self.steps, "mean": self.mean[:, column], "se": self.se[:, column]}
