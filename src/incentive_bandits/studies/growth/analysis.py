"""How regret and compensation grow, as log-log exponents with bootstrap intervals."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.exponents import slope_weights
from incentive_bandits.paper.study import Given
from incentive_bandits.paper.theorems import BOUNDS
from incentive_bandits.studies.growth.design import Growth
from incentive_bandits.support.fingerprint import digest

Floats = NDArray[np.float64]
RECORDED = {"regret": "pseudo_regret", "compensation": "compensation"}
SERIES = ["protocol", "policy", "variable"]
_CELLS_AT_ONCE = 2**20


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


def analyse(given: Given[Growth]) -> dict[str, pd.DataFrame]:
    seed, resamples = given.seed, given.settings.resamples
    fits, points = [], []
    for names, series in pd.DataFrame(given.runs).groupby(SERIES, sort=False):
        labels = dict(zip(SERIES, map(str, names), strict=True))
        x, outcomes = series["value"].to_numpy(float), list(map(load_outcome, series["path"]))
        in_horizon = labels["variable"] == "horizon"
        for metric, recorded in RECORDED.items():
            bound = BOUNDS[labels["policy"], metric]
            rng = np.random.default_rng(int(digest(seed, labels, metric), 16))
            fit = fit_exponent(x, [outcome.total(recorded) for outcome in outcomes], resamples, rng)
            # Dividing by (ln T)^p moves every resample's slope by the same amount.
            power = float(bound.logarithm) if in_horizon else 0.0
            shift = power * slope_weights(x) @ np.log(np.log(x)) if in_horizon else 0.0
            fits.append(
                labels
                | {
                    "metric": metric,
                    "claimed": float(bound.horizon if in_horizon else bound.change),
                }
                | dict(zip(["exponent", "low", "high"], fit, strict=True))
                | {"log_power": power, "adjusted": fit[0] - shift}
                | {"adjusted_low": fit[1] - shift, "adjusted_high": fit[2] - shift}
                | {"first": x[0], "last": x[-1]}
            )
            points += [
                labels | {"metric": metric, "value": value, **outcome.final(recorded)}
                for value, outcome in zip(x, outcomes, strict=True)
            ]
    frames = {"growth": pd.DataFrame(fits), "growth_curves": pd.DataFrame(points)}
    for frame in frames.values():
        frame.insert(2, "metric", frame.pop("metric"))
    return frames
