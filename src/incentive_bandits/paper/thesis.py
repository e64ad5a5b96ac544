"""The curves of the first author's thesis, and the rule by which ours agree with them.

thesis.csv has every 100th step of Figures 4.3, 4.4 and 5.3 of Sourav Chakraborty, Incentivized
Exploration in Non-stationary Stochastic Bandits, MS thesis, University of Colorado Boulder, 2022.
They were read from its vector drawings, and are numbered as in the paper. The legends of the first
two swap DUCB and SWUCB; the file follows their captions. No simulation sees it.
"""

from pathlib import Path

import pandas as pd

from incentive_bandits.paper.published import MAX_Z, joint_error

POINT = ["figure", "policy", "metric", "t"]
READING_ERROR = {2: 0.4, 3: 0.7, 5: 0.4}
"""The drawings simplify their paths by about this much."""
HELD_OUT = 3
NOT_FITTED = ("ducb", "swucb")
"""Only these policies' curves in that figure took no part in choosing the settings."""

LIMITS = (
    f"We counted the breakpoints of Figure {HELD_OUT} from the thesis's figure, but fitted nothing "
    "else to its curves of DUCB and SWUCB. UCB1's curves are not predictions, because we fitted "
    "their totals in Table 2. The figure tests no setting for continuous change."
)
DOTS = "Open marks are from the same figure in the thesis."


def drawn(figure: int) -> pd.DataFrame:
    """The thesis's points for one of the paper's figures."""
    points = pd.read_csv(Path(__file__).with_suffix(".csv"))
    return points[points["figure"] == figure]


def compare(curves: pd.DataFrame, figure: int, repetitions: int) -> pd.DataFrame:
    """Our curves at the thesis's points. z counts only what the reading error cannot explain."""
    points = curves.assign(figure=figure).merge(drawn(figure), on=POINT)
    error = joint_error(points["se"], repetitions, points["repetitions"])
    gap, reading = points["mean"] - points["thesis"], READING_ERROR[figure]
    points["z"] = (gap - gap.clip(-reading, reading)) / error
    points["tolerance"] = MAX_Z * error + reading
    points["agrees"] = gap.abs() <= points["tolerance"]
    return points[["protocol", *POINT, "thesis", "mean", "se", "tolerance", "z", "agrees"]]


def held_out(points: pd.DataFrame) -> pd.DataFrame:
    """Those of the compared points to which no setting was fitted."""
    return points[(points["figure"] == HELD_OUT) & points["policy"].isin(NOT_FITTED)]


def matches(points: pd.DataFrame) -> "pd.Series[bool]":
    """For each of one protocol's curves, whether all of its points agree."""
    return points.groupby(["figure", "policy", "metric"])["agrees"].all()
