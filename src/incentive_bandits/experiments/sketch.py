"""A small sample of an experiment's true means, kept with its results so its page can draw them."""

from typing import Any

import numpy as np

from incentive_bandits.model.board import Ints
from incentive_bandits.model.run import Run
from incentive_bandits.settings.sweeps import Point

KEY = "sketch"
MAX_ENVIRONMENTS, MAX_ARMS, MAX_POINTS = 4, 12, 600


def described(points: list[Point]) -> list[dict[str, Any]]:
    """What each run was. The first run of each of the first few environments has its sketch."""
    abouts = [point.describe() for point in points]
    seen: list[object] = []
    for about, point in zip(abouts, points, strict=True):
        which = about["settings"]["environment"], point.run.horizon
        if len(seen) < MAX_ENVIRONMENTS and which not in seen:
            seen.append(which)
            about[KEY] = _sketch(point.run)
    return abouts


def steps_of(run: Run) -> Ints:
    """Enough evenly spaced steps to draw the means."""
    return np.unique(np.linspace(1, run.horizon, MAX_POINTS).round().astype(np.int64))


def _sketch(run: Run) -> dict[str, Any]:
    steps = steps_of(run)
    means = run.environment.means_at(steps, run.horizon)[:, :MAX_ARMS]
    changes = (means[1:] != means[:-1]).any(axis=1)
    shown = np.r_[True, changes] | np.r_[changes, True]
    return {
        "arms": run.environment.arm_count(),
        "names": run.environment.arm_names()[:MAX_ARMS],
        "t": steps[shown].tolist(),
        "means": [[float(f"{mean:.5g}") for mean in arm] for arm in means[shown].T],
    }
