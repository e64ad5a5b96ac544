"""Geometric means over problems, with 95% intervals that take the problems as the sample."""

import math

import numpy as np
import pandas as pd


def student_95(degrees: int) -> float:
    """Standard errors on each side of a 95% interval, by Student's t.

    With t = √degrees · tan θ, the density of θ is proportional to cos θ to the power degrees − 1.
    """
    edges = np.linspace(0, math.pi / 2, 20_001)
    mass = np.cumsum(np.cos((edges[:-1] + edges[1:]) / 2) ** (degrees - 1))
    return math.sqrt(degrees) * math.tan(np.interp(0.95 * mass[-1], mass, edges[1:]))


def over_problems(logarithms: "pd.Series[float]") -> tuple[float, float, float]:
    """e to the mean, and its interval. The index has a level `problem`.

    One problem at several slopes of drift counts once. A single problem gives no interval.
    """
    sample = logarithms.groupby("problem").mean()
    mean, count = sample.mean(), len(sample)
    margin = student_95(count - 1) * sample.std() / math.sqrt(count) if count > 1 else math.nan
    return math.exp(mean), math.exp(mean - margin), math.exp(mean + margin)
