"""How well our means fit a printed table, given the noise in both."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from incentive_bandits.model.outcome import Z95

Floats = NDArray[np.float64]

LAST_DIGIT = 0.1
"""The table prints one decimal."""
CANDIDATES = np.unique(np.geomspace(1, 10**6, 3000).round().astype(int))
"""The numbers of repetitions that the fit tries, about 0.5% apart."""


@dataclass(frozen=True)
class Comparison:
    """A run gives two values, regret and compensation, whose errors are correlated."""

    ours: Floats  # [run, value]
    printed: Floats  # [run, value]
    spread: Floats  # [run, value, value] the covariance of one repetition's totals
    repetitions: int  # ours

    def covariance(self, theirs: int) -> Floats:
        """Of ours less the printed values: our sampling error, theirs, and the lost decimals."""
        sampling = self.spread * (1 / self.repetitions + 1 / theirs)
        return sampling + np.eye(2) * LAST_DIGIT**2 / 12

    def chi_squared(self, theirs: int) -> float:
        gaps = (self.ours - self.printed)[..., None]
        return float((gaps * np.linalg.solve(self.covariance(theirs), gaps)).sum())

    def fitted_repetitions(self) -> tuple[int, int, float]:
        """The most likely number behind the table, and its 95% likelihood-ratio interval.

        The interval has no upper end if a table without sampling error would fit as well.
        """
        deviance = np.array(
            [
                self.chi_squared(n) + np.linalg.slogdet(self.covariance(n))[1].sum()
                for n in CANDIDATES
            ]
        )
        plausible = CANDIDATES[deviance <= deviance.min() + Z95**2]
        high = math.inf if plausible[-1] == CANDIDATES[-1] else float(plausible[-1])
        return int(CANDIDATES[deviance.argmin()]), int(plausible[0]), high

    def percent_high(self, value: int, theirs: int) -> tuple[float, float]:
        """How far one of the two values lies above the table on average, and the standard error."""
        printed = self.printed[:, value]
        variances = self.covariance(theirs)[:, value, value] / printed**2
        excess = (self.ours[:, value] / printed - 1).mean()
        return 100 * float(excess), 100 * math.sqrt(variances.sum()) / len(printed)


def chance_of_exceeding(chi_squared: float, values: int) -> float:
    """The tail of the χ² distribution. For an even number of values it is a Poisson sum."""
    half = chi_squared / 2
    term, total = math.exp(-half), 0.0
    for count in range(1, values // 2 + 1):
        total, term = total + term, term * half / count
    return total
