"""Telling a real change from the noise of another seed. docs/changes.md explains the test."""

import math
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

FALSE_ALARMS = 0.002
"""For a whole comparison. We promise 0.005, and totals are not exactly normal."""
FEW = 16
"""The repetitions that we assume where a file does not say."""
ROUNDING = 1e-5
"""The CSVs keep six digits."""


class Estimates(NamedTuple):
    mean: Any
    se: Any
    repetitions: Any
    """None if unknown."""


def scored(old: Estimates, new: Estimates, curve: bool, step: float) -> tuple[Any, Any]:
    """Each change in standard errors, z, and the normal deviate that is as rare as that z.

    `step` is the unit to which the means were rounded, if that is coarser than six digits.
    """
    n, m = _repetitions(old, new)
    with np.errstate(all="ignore"):
        # A small sample can miss a rare event, and so its spread. Both sides together do not.
        pooled = (n * n * old.se**2 + m * m * new.se**2) / (n * m)
        variance = np.nan_to_num(np.maximum(old.se**2 + new.se**2, pooled))
        rounding = step + ROUNDING * np.maximum(abs(old.mean), abs(new.mean))
        z = np.nan_to_num((new.mean - old.mean) / np.sqrt(variance + rounding**2))
        # Student's t has heavier tails than the normal (Wallace 1959).
        freedom = np.maximum(2 * np.minimum(n, m) - 2, 1)
        rarity = np.where(variance > 0, np.sqrt(freedom * np.log1p(z * z / freedom)), abs(z))
    if curve:  # At some step, all of one side's few repetitions will differ from all the other's.
        rarity = np.minimum(rarity, np.sqrt(4 * math.log(2) * np.minimum(n, m)))
    return z, rarity


def threshold(files: int, values: int) -> float:
    """Bonferroni's, which holds however the values are correlated. Each file has an equal share."""
    return -NormalDist().inv_cdf(FALSE_ALARMS / files / values / 2)


def _repetitions(old: Estimates, new: Estimates) -> tuple[Any, Any]:
    if old.repetitions is not None and new.repetitions is not None:
        return 1.0 * old.repetitions, 1.0 * new.repetitions
    # Their ratio shows in the standard errors.
    both = (old.se > 0) & (new.se > 0)
    ratio = float(np.median((old.se[both] / new.se[both]) ** 2)) if both.any() else 1.0
    n = FEW * max(1, 1 / ratio) if old.repetitions is None else old.repetitions
    return n, n * ratio
