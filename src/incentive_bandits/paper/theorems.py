"""Theorems 1 to 6: the orders that they claim, and which of them hold."""

from fractions import Fraction as F
from typing import Any, NamedTuple

import numpy as np


class Bound(NamedTuple):
    """A constant times T^horizon · (ln T)^logarithm · (β_T or V_T)^change."""

    theorem: int
    horizon: F
    logarithm: F
    change: F

    def through(self, variable: str, x: Any, y: Any) -> Any:
        """The claimed order in the horizon or in the change, scaled to pass the first point."""
        x = np.asarray(x, dtype=float)
        shape = x ** float(self.change)
        if variable == "horizon":
            shape = x ** float(self.horizon) * np.log(x) ** float(self.logarithm)
        return np.asarray(y)[0] * shape / shape[0]


SCHEMES = {
    "ducb": "abrupt",
    "swucb": "abrupt",
    "ucb1": "continuous",
    "epsilon_greedy": "continuous",
    "thompson": "continuous",
}
METRICS = ("regret", "compensation")
RECORDED = {"regret": "pseudo_regret", "compensation": "compensation"}
"""The totals that the theorems are about."""

BOUNDS = {
    ("ducb", "regret"): Bound(1, F(1, 2), F(1), F(1, 2)),
    ("ducb", "compensation"): Bound(3, F(1, 2), F(3, 2), F(3, 2)),
    ("swucb", "regret"): Bound(2, F(1, 2), F(1, 2), F(1, 2)),
    ("swucb", "compensation"): Bound(4, F(1, 4), F(3, 4), F(7, 4)),
    ("ucb1", "regret"): Bound(5, F(2, 3), F(1, 3), F(1, 3)),
    ("ucb1", "compensation"): Bound(6, F(2, 3), F(1, 3), F(1, 3)),
    ("epsilon_greedy", "regret"): Bound(5, F(2, 3), F(1, 3), F(1, 3)),
    ("epsilon_greedy", "compensation"): Bound(6, F(1, 3), F(2, 3), F(2, 3)),
    ("thompson", "regret"): Bound(5, F(2, 3), F(1, 3), F(1, 3)),
    ("thompson", "compensation"): Bound(6, F(1, 3), F(2, 3), F(2, 3)),
}


HOLDS, FAILS, OPEN = "holds", "fails", "open"


class Standing(NamedTuple):
    """What docs/proofs/ shows about one theorem for one scheme."""

    theorem: int
    scheme: str
    metric: str
    status: str
    conditions: str


def _standing(scheme: str, metric: str, status: str, conditions: str) -> Standing:
    return Standing(BOUNDS[scheme, metric].theorem, scheme, metric, status, conditions)


STANDINGS = (
    _standing(
        "ducb",
        "regret",
        HOLDS,
        "It needs ξ above ½, the paper's discount, and a fixed gap between the best arm and "
        "the rest.",
    ),
    _standing(
        "swucb",
        "regret",
        HOLDS,
        "It needs ξ above ½, the paper's window, and a fixed gap between the best arm and "
        "the rest.",
    ),
    _standing(
        "ducb",
        "compensation",
        HOLDS,
        "It needs what Theorem 1 needs, and the true order is lower than the paper states.",
    ),
    _standing(
        "swucb",
        "compensation",
        FAILS,
        "At the paper's window the compensation grows as T^(1/2), and not as T^(1/4). No other "
        "window satisfies both this theorem and Theorem 2.",
    ),
    _standing(
        "ucb1",
        "regret",
        HOLDS,
        "It needs the standard index and the paper's batch length, but no gap between the arms.",
    ),
    _standing(
        "epsilon_greedy",
        "regret",
        FAILS,
        "It fails if the exploration constant c is fixed in advance, and is open if c may be tuned "
        "to the gap between the arms.",
    ),
    _standing(
        "thompson",
        "regret",
        OPEN,
        "It is open for a Beta posterior. For a Gaussian posterior it holds without drift. With "
        "drift, it holds within a factor ln T.",
    ),
    _standing(
        "ucb1",
        "compensation",
        HOLDS,
        "It needs what Theorem 5 needs for UCB1.",
    ),
    _standing(
        "epsilon_greedy",
        "compensation",
        HOLDS,
        "It needs the paper's batch length, and the usual chance min(1, cK/k) of exploring at step "
        "k of a batch.",
    ),
    _standing(
        "thompson",
        "compensation",
        FAILS,
        "It fails for Beta and Gaussian posteriors when two arms are nearly equal, and is open if "
        "the arms must stay a fixed gap apart.",
    ),
)
"""In the order of the theorems. Every proof assumes that rewards lie in [0, 1]."""

STATUS = {(standing.scheme, standing.metric): standing.status for standing in STANDINGS}
"""Whether the theorem holds, fails or is open, by scheme and metric."""
