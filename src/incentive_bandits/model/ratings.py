"""The means that the agents see, where they are not the policy's own."""

from typing import Literal, NamedTuple

import numpy as np

from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.jit import helper
from incentive_bandits.model.memory import two_sum
from incentive_bandits.model.settings import Settings, Steps

MAX_KEPT_REPORTS = 10**7
"""For one repetition, over all arms."""


class Latest(Settings):
    """The agents see the plain average of each arm's latest reports."""

    last: Steps


AgentsSee = Literal["policy", "all"] | Latest


class Ratings(NamedTuple):
    """No restart clears these. They have no arms if the agents see the policy's means."""

    means: Floats  # [arm, lane] and 0 for an arm with no report
    reports: Ints  # [arm, lane] how many there have been since step 1
    sums: Floats  # [arm, lane] of the reports that count
    residues: Floats  # [arm, lane] the rounding errors of those sums
    latest: Floats  # [slot, arm, lane] a ring of each arm's reports; empty if all of them count


def new_ratings(arms: int, lanes: int, window: int) -> Ratings:
    return Ratings(
        means=np.zeros((arms, lanes)),
        reports=np.zeros((arms, lanes), dtype=np.int64),
        sums=np.zeros((arms, lanes)),
        residues=np.zeros((arms, lanes)),
        latest=np.zeros((window, arms, lanes)),
    )


@helper
def rate(ratings: Ratings, arms: Ints, feedback: Floats) -> None:
    """Add each lane's report to the rating of its arm, and drop the oldest from a full window.

    The sums carry their rounding errors along, so a large report leaves no trace once it is gone.
    """
    window = len(ratings.latest)
    for lane in range(len(arms)):
        arm = arms[lane]
        earlier, dropped = ratings.reports[arm, lane], 0.0
        counted = earlier + 1
        if window:
            slot, counted = earlier % window, min(counted, window)
            dropped = ratings.latest[slot, arm, lane]  # 0 until the ring is full.
            ratings.latest[slot, arm, lane] = feedback[lane]
        total, first_error = two_sum(ratings.sums[arm, lane], feedback[lane])
        total, second_error = two_sum(total, -dropped)
        ratings.reports[arm, lane], ratings.sums[arm, lane] = earlier + 1, total
        ratings.residues[arm, lane] += first_error + second_error
        ratings.means[arm, lane] = (total + ratings.residues[arm, lane]) / counted
