"""Periods in which an arm has no events."""

from typing import Literal

import numpy as np

from incentive_bandits.model.board import Floats, Ints

Gaps = Literal["refuse", "hold", "skip"]


def without_gaps(periods: Ints, means: Floats, gaps: Gaps) -> tuple[Ints, Floats]:
    """How many periods lie before each row, and the rows. `means` is [period, arm], NaN in gaps."""
    absent = np.isnan(means)
    if gaps == "skip":
        whole = ~absent.any(axis=1)
        return np.arange(whole.sum()), means[whole]
    own = np.where(absent, absent.argmin(axis=0), np.arange(len(means))[:, None])
    return periods - periods[0], np.take_along_axis(means, np.maximum.accumulate(own), axis=0)
