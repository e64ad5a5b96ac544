"""Warning when the means lie outside the range that a policy or a projection assumes."""

from collections.abc import Iterator

from incentive_bandits.inputs.sweeps import Point
from incentive_bandits.model.detector import Detector


def range_warnings(points: list[Point]) -> Iterator[str]:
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
