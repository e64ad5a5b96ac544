"""Settings that can be run, but are probably not what was meant."""

from collections.abc import Iterator

from incentive_bandits.model.detector import Detector
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.settings.sweeps import Point

FAR_FROM_ZERO = 2
"""Twice the standard deviation of the Gaussian posterior's prior."""


def doubts(points: list[Point]) -> Iterator[str]:
    yield from _out_of_range(points)
    for point in points:
        run, test = point.run, point.run.policy.restart_on
        if not isinstance(test, Detector) or test.forced is not None:
            continue
        if test.share(run.horizon, run.environment.arm_count()) >= 1:
            yield (
                f"policy '{point.policy}': by its formula, {test.kind} forces every step of so "
                "short a run, so the policy never chooses. Set a smaller share, as in forced: 0.05."
            )


def _out_of_range(points: list[Point]) -> Iterator[str]:
    """The means lie outside the range that a policy, a test or the projection assumes."""
    ranges: dict[tuple[int, int], tuple[float, float]] = {}
    for point in points:
        run = point.run
        if (key := (id(run.environment), run.horizon)) not in ranges:
            ranges[key] = run.environment.mean_range(run.horizon)
        low, high = ranges[key]
        if low >= 0 and high <= 1:
            continue
        outside = f"the means run from {low:g} to {high:g}, outside [0, 1], and"
        scale = "Scale the rewards to [0, 1]; for a log, range: [low, high] does that."
        if run.projection != "none":
            yield (
                f"{outside} projection: {run.projection} flattens the feedback beyond that range. "
                f"{scale} Or set projection: none."
            )
            continue
        if clipping := run.policy.clipping():
            yield f"policy '{point.policy}': {outside} {clipping}. {scale}"
        elif max(-low, high) > FAR_FROM_ZERO and (who := _starts_from_zero(run.policy)):
            yield (
                f"policy '{point.policy}': {outside} {who} starts each arm from a mean of 0, so "
                f"it can stay with a poor arm for good. {scale}"
            )
        if isinstance(test := run.policy.restart_on, Detector):
            yield (
                f"policy '{point.policy}': {outside} restart_on: {test.kind} clips feedback to "
                f"that range. {scale}"
            )


def _starts_from_zero(policy: PolicySettings) -> str:
    """The policy in words, if it need not try every arm before it trusts its means."""
    if getattr(policy, "posterior", None) == "gaussian":
        return "the Gaussian posterior"
    return policy.kind if policy.kind in ("greedy", "epsilon_greedy") else ""
