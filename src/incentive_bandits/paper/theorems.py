"""The upper bounds of Theorems 1 to 6, as exponents."""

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
