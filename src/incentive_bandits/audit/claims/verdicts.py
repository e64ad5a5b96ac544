"""The rules that turn estimates into verdicts. NaN is always inconclusive."""

import math
from collections.abc import Iterable

SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE = "supported", "not supported", "inconclusive"
NOT_TESTED = "not tested"
"""The data do not vary what the claim is about."""
PROVED, REFUTED = "proved", "refuted"
"""Only a proof earns these. No simulation does."""


def positive(estimate: float, se: float, standard_errors: float) -> str:
    """Is the quantity above zero?"""
    if estimate > standard_errors * se:
        return SUPPORTED
    return NOT_SUPPORTED if estimate < -standard_errors * se else INCONCLUSIVE


def within_order(high: float, bound: float) -> str:
    """Is an exponent's interval within an upper bound?

    A large enough constant covers any finite range, so a steeper slope shows nothing.
    """
    return SUPPORTED if high <= bound else INCONCLUSIVE


def negligible(excess: float, se: float, precision: float, z: float, tolerance: float) -> str:
    """Is an excess, which we know to `se`, too small for a search of that `precision` to see?"""
    if excess > z * math.hypot(se, precision):
        return NOT_SUPPORTED
    return SUPPORTED if excess + z * se <= max(z * precision, tolerance) else INCONCLUSIVE


def all_of(verdicts: Iterable[str]) -> str:
    """A statement about several cases falls with any one, and stands only with all."""
    found = set(verdicts)
    if NOT_SUPPORTED in found:
        return NOT_SUPPORTED
    return SUPPORTED if found == {SUPPORTED} else INCONCLUSIVE
