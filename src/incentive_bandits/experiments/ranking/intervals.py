"""95% intervals for costs and for their differences, and which schemes may be the cheapest.

Three things make a cost uncertain. docs/data.md explains each, and measures the coverage.

1. The simulation has only so many repetitions.
2. Another sample of events would give a log other means. The spread over resampled logs shows
   this, once the simulation's own share of that spread is taken out.
3. A log cannot tell a small change, or a small gap between arms, from noise. Either mistake shifts
   the costs in a way that no resample undoes. So the interval takes in the cost on each version of
   the means: unpooled, pooled, and pooled with ties for the best arm.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np

from incentive_bandits.model.board import Floats

RISK = 0.05


@dataclass(frozen=True)
class Estimate:
    """A mean cost, or the difference of two."""

    means: Floats
    """On each version of the problem: as given and then, for a log, the others."""
    variances: Floats
    """Of `means`, from the simulation alone."""
    repetitions: int
    resampled: Floats
    """The mean on each resampled log. It is empty if the problem is not a log."""
    resampled_variance: float
    """Of one such mean, from the simulation alone."""

    @classmethod
    def of(cls, versions: list[Floats], resamples: list[Floats]) -> Self:
        """From each repetition's cost on each version of the problem, and on each resample."""
        return cls(
            means=np.array([costs.mean() for costs in versions]),
            variances=np.array([_variance_of_mean(costs) for costs in versions]),
            repetitions=len(versions[0]),
            resampled=np.array([costs.mean() for costs in resamples]),
            resampled_variance=float(np.mean([_variance_of_mean(c) for c in resamples] or [0])),
        )

    @property
    def mean(self) -> float:
        return float(self.means[0])

    def __sub__(self, other: Self) -> Self:
        """Paired by version and by resample, so whatever moves both costs alike drops out."""
        return type(self)(
            means=self.means - other.means,
            variances=self.variances + other.variances,
            repetitions=min(self.repetitions, other.repetitions),
            resampled=self.resampled - other.resampled,
            resampled_variance=self.resampled_variance + other.resampled_variance,
        )

    def interval(self, tail: float = RISK / 2) -> tuple[float, float]:
        """Each end misses the truth with a probability of about `tail`, or less."""
        variances, freedom = self.variances, self.repetitions - 1
        if len(self.resampled):
            variances = variances + self._log_variance()
            freedom = min(freedom, len(self.resampled) - 1)
        margins = student_quantile(tail, freedom) * np.sqrt(variances)
        return float((self.means - margins).min()), float((self.means + margins).max())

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
