"""Settings that can be run, but are probably not what was meant."""

from collections.abc import Iterator

from incentive_bandits.inputs.sweeps import Point
from incentive_bandits.model.detector import Detector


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
        scale = "or scale the means to [0, 1]."
        if run.projection != "none":
            yield (
                f"{outside} projection: {run.projection} flattens the feedback beyond that range. "
                f"Set projection: none, {scale}"
            )
            continue
        if clipping := run.policy.clipping():
            yield f"policy '{point.policy}': {outside} {clipping}, {scale}"
        if isinstance(test := run.policy.restart_on, Detector):
            yield (
                f"policy '{point.policy}': {outside} restart_on: {test.kind} clips feedback to "
                f"that range. Use the policy frugal, {scale}"
            )
