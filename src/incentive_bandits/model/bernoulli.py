"""The Bernoulli divergence, for methods that take feedback to lie in [0, 1]."""

import math

from incentive_bandits.model.jit import helper


@helper
def clipped(value: float) -> float:
    return min(max(value, 0.0), 1.0)


@helper
def kl(p: float, q: float) -> float:
    """kl(p, q), for p in [0, 1] and q in (0, 1)."""
    successes = p * math.log(p / q) if p > 0 else 0.0
    return successes + ((1 - p) * math.log((1 - p) / (1 - q)) if p < 1 else 0.0)
