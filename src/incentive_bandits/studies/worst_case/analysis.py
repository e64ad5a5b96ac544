"""Exponents in T on each hard instance."""

import pandas as pd

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.exponents import fit_beside
from incentive_bandits.paper.study import Given
from incentive_bandits.paper.theorems import BOUNDS, RECORDED
from incentive_bandits.studies.worst_case.design import WorstCase
from incentive_bandits.support.fingerprint import digest

SERIES = ["protocol", "instance", "assumptions", "policy", "variant"]


def analyse(given: Given[WorstCase]) -> dict[str, pd.DataFrame]:
    fits, points = [], []
    for names, series in pd.DataFrame(given.runs).groupby(SERIES, sort=False):
        outcomes = list(map(load_outcome, series["path"]))
        for metric, recorded in RECORDED.items():
            labels = dict(zip(SERIES, map(str, names), strict=True)) | {"metric": metric}
            bound = BOUNDS[labels["policy"], metric]
            fit = fit_beside(
                series["horizon"].to_numpy(float),
                [outcome.total(recorded) for outcome in outcomes],
                float(bound.logarithm),
                given.settings.resamples,
                seed=int(digest(given.config.seed, labels), 16),
            )
            fits.append(labels | {"claimed": float(bound.horizon)} | fit)
            points += [
                labels | {"horizon": horizon, **outcome.final(recorded)}
                for horizon, outcome in zip(series["horizon"], outcomes, strict=True)
            ]
    return {"worst_case": pd.DataFrame(fits), "worst_case_curves": pd.DataFrame(points)}
