"""How regret and compensation grow, as log-log exponents with bootstrap intervals."""

import numpy as np
import pandas as pd

from incentive_bandits.audit.growth.design import LONGER, Growth
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.theorems import BOUNDS, RECORDED
from incentive_bandits.study import Given, Tables
from incentive_bandits.study.exponents import fit_beside
from incentive_bandits.support.fingerprint import digest

SERIES = ["protocol", "policy", "variable"]


def analyse(given: Given[Growth]) -> Tables:
    fits, points = [], []
    for names, series in pd.DataFrame(given.runs).groupby(SERIES, sort=False):
        labels = dict(zip(SERIES, map(str, names), strict=True))
        x, outcomes = series["value"].to_numpy(float), list(map(load_outcome, series["path"]))
        in_horizon = labels["variable"] in ("horizon", LONGER)
        for metric, recorded in RECORDED.items():
            bound = BOUNDS[labels["policy"], metric]
            claimed = float(bound.horizon if in_horizon else bound.change)
            fit = fit_beside(
                x,
                [outcome.total(recorded) for outcome in outcomes],
                float(bound.logarithm) if in_horizon else 0.0,
                given.settings.resamples,
                seed=int(digest(given.config.seed, labels, metric), 16),
            )
            fits.append(labels | {"metric": metric, "claimed": claimed} | fit)
            limits = series["bound"] if metric == "regret" else [np.nan] * len(x)
            points += [
                labels | {"metric": metric, "value": v, **outcome.final(recorded), "bound": limit}
                for v, outcome, limit in zip(x, outcomes, limits, strict=True)
            ]
    frames = {"growth": pd.DataFrame(fits), "growth_curves": pd.DataFrame(points)}
    for frame in frames.values():
        frame.insert(2, "metric", frame.pop("metric"))
    return frames
