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


HOLDS, CONDITIONAL, FAILS = "holds", "holds with a condition", "fails"
"""A bound is CONDITIONAL if our proof needs what the theorem does not state, even in its lemmas."""


class Standing(NamedTuple):
    """What docs/proofs/ shows about one theorem for one scheme."""

    scheme: str
    metric: str
    status: str
    conditions: str
    """Short enough to stand beside the status in a table."""
    refuted: str = ""
    """The reading of the theorem to which we have a counterexample, as a sentence's opening."""

    @property
    def theorem(self) -> int:
        return BOUNDS[self.scheme, self.metric].theorem


STANDINGS = (
    Standing("ducb", "regret", HOLDS, "A fixed gap and ξ above ½, as in Lemma 3"),
    Standing("swucb", "regret", HOLDS, "A fixed gap and ξ above ½, as in Lemma 5"),
    Standing("ducb", "compensation", HOLDS, "As for Theorem 1"),
    Standing(
        "swucb",
        "compensation",
        FAILS,
        "At the paper's window it grows like T^(1/2), not T^(1/4)",
        refuted="At the paper's window",
    ),
    Standing("ucb1", "regret", HOLDS, "No gap is needed"),
    Standing(
        "epsilon_greedy",
        "regret",
        CONDITIONAL,
        "A gap of at least M, and c ≥ 18/M². Without a gap, any preset rate of exploring fails",
        refuted="Even if c ignores the gap",
    ),
    Standing(
        "thompson",
        "regret",
        CONDITIONAL,
        "A Gaussian posterior, or a Beta posterior with reports clipped to [0, 1]",
    ),
    Standing("ucb1", "compensation", HOLDS, "No gap is needed"),
    Standing("epsilon_greedy", "compensation", HOLDS, "A fixed c. No gap is needed"),
    Standing(
        "thompson",
        "compensation",
        CONDITIONAL,
        "A fixed gap, and a posterior as for Theorem 5. It fails without a gap",
        refuted="Even without a gap between the arms",
    ),
)
"""In the order of the theorems. Every proof assumes that rewards lie in [0, 1]."""

STANDING = {(standing.scheme, standing.metric): standing for standing in STANDINGS}
