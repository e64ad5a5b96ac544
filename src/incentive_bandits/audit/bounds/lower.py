"""The lower bounds on our counterexamples. docs/proofs/ derives them."""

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


def stuck_regret(horizon: int, batch: int, c: float, better: float, worse: float) -> float:
    """Restarted ε-greedy's expected pseudo-regret on two fixed Bernoulli arms, without drift."""
    chance = better * c
    each = (better - worse) * worse / 4 * math.exp(-chance * chance) * (batch - 1) * batch**-chance
    return float(horizon // batch * each)


def close_means(posterior: str, batch: int) -> list[float]:
    """Two means that Thompson sampling cannot tell apart within one batch."""
    if posterior == "gaussian":
        return [2 / math.sqrt(batch + 1), 0.0]
    return [0.5 + 1 / (4 * math.sqrt(batch)), 0.5]


def undecided_compensation(horizon: int, batch: int) -> float:
    """Restarted Thompson sampling's expected compensation on `close_means`, without noise."""
    return horizon / (160 * math.sqrt(batch)) if 4 <= batch <= horizon else 0.0
