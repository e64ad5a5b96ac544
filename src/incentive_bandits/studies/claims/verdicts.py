"""The rules that turn estimates into verdicts. NaN is always inconclusive."""

from collections.abc import Iterable

SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE = "supported", "not supported", "inconclusive"


def positive(estimate: float, se: float, standard_errors: float) -> str:
    """Is the quantity above zero?"""
    if estimate > standard_errors * se:
        return SUPPORTED
    return NOT_SUPPORTED if estimate < -standard_errors * se else INCONCLUSIVE


def at_most(low: float, high: float, bound: float, margin: float) -> str:
    """Is an exponent within an upper bound?

    Over a finite range, lower-order terms can lift a slope a little above its limit, so only an
    interval that clears the bound by `margin` counts against it.
    """
    if high <= bound:
        return SUPPORTED
    return NOT_SUPPORTED if low > bound + margin else INCONCLUSIVE


def negligible(excess: float, se: float, standard_errors: float, tolerance: float) -> str:
    """Is an excess absent? It must be shown small, and not merely left undetected."""
    if excess > standard_errors * se:
        return NOT_SUPPORTED
    return SUPPORTED if excess + standard_errors * se <= tolerance else INCONCLUSIVE


def all_of(verdicts: Iterable[str]) -> str:
    """A statement about several cases falls with any one, and stands only with all."""
    found = set(verdicts)
    if NOT_SUPPORTED in found:
        return NOT_SUPPORTED
    return SUPPORTED if found == {SUPPORTED} else INCONCLUSIVE
