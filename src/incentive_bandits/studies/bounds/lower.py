"""A lower bound on what SWUCB pays between two noiseless arms. docs/theory.md proves it."""

import math
from bisect import bisect_left
from itertools import pairwise


def least_pulls(tau: int, xi: float, gap: float) -> int:
    """n*: the fewest pulls of the worse arm in a window at which the better can be picked."""
    width = xi * math.log(tau)

    def suffices(n: int) -> bool:
        return gap + math.sqrt(width / (tau - n)) >= math.sqrt(width / n)

    return 1 + bisect_left(range(1, tau), True, key=suffices)


def least_compensation(horizon: int, breakpoints: int, tau: int, xi: float, gap: float) -> float:
    """Δ n* Σ ⌊(s − τ)⁺ / (τ + 1)⌋, over the lengths s between evenly spaced breakpoints."""
    if tau < 2:
        return 0.0
    ends = [j * horizon // (breakpoints + 1) for j in range(breakpoints + 2)]
    blocks = sum(max(0, end - start - tau) // (tau + 1) for start, end in pairwise(ends))
    return gap * least_pulls(tau, xi, gap) * blocks
