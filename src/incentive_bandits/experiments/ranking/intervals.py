"""95% intervals for costs and for their differences, and which schemes may be the cheapest.

Three things make a cost uncertain. docs/compare.md explains each, and measures the coverage.

1. The simulation has only so many repetitions.
2. Another sample of events would give a log other means. The spread over resampled logs shows
   this, once the simulation's own share of that spread is taken out.
3. A log's noise looks like change, which shifts every cost one way. A resample has twice the
   log's noise, in variance, so its cost shows the direction and size of that shift.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np

from incentive_bandits.model.board import Floats

RISK = 0.05
SHIFT_MULTIPLE = 1 / (math.sqrt(2) - 1)
"""The log's shift as a multiple of a resample's further shift, if both grow as the noise's sd.

That is how the largest of several equal means grows. A shift that grows faster is overestimated.
"""


@dataclass(frozen=True)
class Estimate:
    """A mean cost, or the difference of two."""

    mean: float
    variance: float
    """Of `mean`, from the simulation alone."""
    repetitions: int
    resampled: Floats
    """The mean on each resampled log. It is empty if the problem is not a log."""
    resampled_variance: float
    """Of one such mean, from the simulation alone."""

    @classmethod
    def of(cls, costs: Floats, resampled: list[Floats]) -> Self:
        """From each repetition's cost on the problem itself, and on each resample of it."""
        variances = [_variance_of_mean(sample) for sample in resampled]
        return cls(
            mean=float(costs.mean()),
            variance=_variance_of_mean(costs),
            repetitions=len(costs),
            resampled=np.array([sample.mean() for sample in resampled]),
            resampled_variance=float(np.mean(variances or [0])),
        )

    def __sub__(self, other: Self) -> Self:
        """Paired by resample, so whatever moves both costs alike drops out."""
        return type(self)(
            mean=self.mean - other.mean,
            variance=self.variance + other.variance,
            repetitions=min(self.repetitions, other.repetitions),
            resampled=self.resampled - other.resampled,
            resampled_variance=self.resampled_variance + other.resampled_variance,
        )

    def interval(self, tail: float = RISK / 2) -> tuple[float, float]:
        """Each end misses the truth with a probability of about `tail`, or less."""
        variance, without_noise, freedom = self.variance, self.mean, self.repetitions - 1
        if len(self.resampled):
            variance += self._log_variance()
            without_noise -= SHIFT_MULTIPLE * (float(self.resampled.mean()) - self.mean)
            freedom = min(freedom, len(self.resampled) - 1)
        margin = student_quantile(tail, freedom) * math.sqrt(variance)
        return min(self.mean, without_noise) - margin, max(self.mean, without_noise) + margin

    def _log_variance(self) -> float:
        """The spread gains one standard error, or the subtraction would often leave too little."""
        spread = float(self.resampled.var(ddof=1)) * (1 + math.sqrt(2 / (len(self.resampled) - 1)))
        return max(0.0, spread - self.resampled_variance)


def may_be_cheapest(costs: list[Estimate]) -> list[bool]:
    """For each scheme, whether no other is shown to cost less.

    The risk is shared among a scheme's rivals, so the truly cheapest is kept 19 times in 20,
    however many there are (Gupta's subset selection, with Bonferroni's bound).
    """
    tail = RISK / max(1, len(costs) - 1)
    return [
        not any((cost - rival).interval(tail)[0] > 0 for rival in costs if rival.mean < cost.mean)
        for cost in costs
    ]


def student_quantile(tail: float, freedom: int) -> float:
    """The value that Student's t exceeds with probability `tail`, by Fisher's expansion."""
    z = -NormalDist().inv_cdf(tail)
    return z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)


def _variance_of_mean(sample: Floats) -> float:
    return float(sample.var(ddof=1)) / len(sample)
