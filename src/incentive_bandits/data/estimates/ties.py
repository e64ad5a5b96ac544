"""The means as they would be if the arms that a log cannot tell from the best were its equals.

Chance gives equal arms different means. Schemes then seem to lose reward where none can be lost,
and every resample of the log repeats that mistake.
"""

from statistics import NormalDist

import numpy as np

from incentive_bandits.model.board import Floats

RISK = 0.05
"""The nominal chance that any two of a period's equal arms are told apart."""


def with_ties(means: Floats, events: Floats, variances: Floats) -> Floats:
    """In each period, the best arm shares one mean with the arms that are not clearly worse.

    `means` and the `events` behind each are [period, arm]. `variances` are of one event, by arm.
    """
    arms = means.shape[1]
    z = -NormalDist().inv_cdf(RISK / (arms * (arms - 1)))
    errors, best = variances / events, (np.arange(len(means)), means.argmax(axis=1))
    tied = means[best][:, None] - means <= z * np.sqrt(errors[best][:, None] + errors)
    weights = events * tied
    shares = weights / weights.sum(axis=1, keepdims=True)
    # Rounding must not put the shared mean above the best, which may be a probability of 1.
    shared = np.minimum((shares * means).sum(axis=1), means[best])
    return np.where(tied, shared[:, None], means)
