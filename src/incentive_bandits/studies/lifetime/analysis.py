"""Each total, and how fast it has grown since the first horizon."""

import numpy as np
import pandas as pd

from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.lifetime.design import Lifetime

LABELS = ["protocol", "problem", "policy", "agents_see"]


def analyse(given: Given[Lifetime]) -> dict[str, pd.DataFrame]:
    rows = []
    for run in given.runs:
        outcome, labels = load_outcome(run["path"]), {key: run[key] for key in LABELS}
        rows += [
            labels | {"metric": metric, "horizon": run["horizon"], **outcome.final(metric)}
            for metric in ("compensation", "pseudo_regret")
        ]
    all_series = pd.DataFrame(rows).groupby([*LABELS, "metric"], sort=False)
    return {"lifetime": pd.concat(_with_exponents(series) for _, series in all_series)}


def _with_exponents(series: pd.DataFrame) -> pd.DataFrame:
    """Add the log-log slope from the first horizon to each later one. The runs are independent."""
    means = series["mean"].where(series["mean"] > 0)
    span = (series["horizon"] / series["horizon"].iloc[0]).map(np.log).iloc[1:]
    variance = (series["se"] / means) ** 2  # Of the mean's logarithm.
    return series.assign(
        exponent=(means / means.iloc[0]).map(np.log) / span,
        exponent_se=(variance + variance.iloc[0]) ** 0.5 / span,
    )
