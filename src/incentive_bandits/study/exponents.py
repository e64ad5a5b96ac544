"""Log-log slopes, with bootstrap intervals."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_CELLS_AT_ONCE = 2**20


def slope_weights(x: Floats) -> Floats:
    """w such that w · ln y is the least-squares slope of ln y on ln x."""
    centred: Floats = np.log(x) - np.log(x).mean()
    return centred / float(centred @ centred)


def fit_exponent(
    x: Floats, samples: Sequence[Floats], resamples: int, rng: np.random.Generator
) -> tuple[float, float, float]:
    """The exponent of the samples' means in x, and its 95% percentile interval.

    Repetitions are resampled within each point. A mean of 0 has no logarithm, and gives NaN.
    """
    means = np.array([[s.mean(), *_resampled_means(s, resamples, rng)] for s in samples])
    slopes = slope_weights(x) @ np.log(np.where(means > 0, means, np.nan))
    low, high = np.percentile(slopes[1:], [2.5, 97.5])
    return float(slopes[0]), float(low), float(high)


def _resampled_means(sample: Floats, resamples: int, rng: np.random.Generator) -> Floats:
    batch = max(1, _CELLS_AT_ONCE // len(sample))
    sizes = [min(batch, resamples - done) for done in range(0, resamples, batch)]
    return np.concatenate([rng.choice(sample, (size, len(sample))).mean(1) for size in sizes])


def fit_beside(
    x: Floats, samples: Sequence[Floats], log_power: float, resamples: int, seed: int
) -> dict[str, float]:
    """The raw exponent and its interval, and the same after dividing by (ln x)^log_power."""
    raw = fit_exponent(x, samples, resamples, np.random.default_rng(seed))
    # The division moves every resample's slope by the same amount.
    shift = float(log_power * slope_weights(x) @ np.log(np.log(x))) if log_power else 0.0
    adjusted = (value - shift for value in raw)
    return {
        **dict(zip(["exponent", "low", "high"], raw, strict=True)),
        "log_power": log_power,
        **dict(zip(["adjusted", "adjusted_low", "adjusted_high"], adjusted, strict=True)),
        "first": x[0],
        "last": x[-1],
    }
