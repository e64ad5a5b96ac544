"""Problems drawn at random, so that no scheme can have been tuned on them."""

from typing import Any

import numpy as np

from incentive_bandits.model.board import Floats
from incentive_bandits.model.environments import Table

FAMILIES = ("all change", "some change", "random walk", "waves", "stationary", "rare")


def random_walk(rng: np.random.Generator, arms: int, horizon: int, spread: float) -> Table:
    """Independent walks, reflected at 0 and 1, that stray by about `spread` over the horizon."""
    moves = rng.normal(0, spread / horizon**0.5, (horizon, arms))
    return _table(np.arange(1, horizon + 1), 1 - abs((rng.random(arms) + moves.cumsum(0)) % 2 - 1))


def draw_problem(rng: np.random.Generator, family: str) -> dict[str, Any]:
    """An experiment's horizon, environment, noise and drift."""
    arms, changes = int(rng.choice([2, 3, 5, 8])), int(rng.integers(1, 9))
    horizon = int(rng.choice([2000, 5000, 10_000])) * (3 if family == "rare" else 1)
    steps = np.arange(1, horizon + 1)
    if family == "random walk":
        table = random_walk(rng, arms, horizon, 0.3 * changes**0.5)
    elif family == "waves":
        turns = rng.uniform(0.5, 1, arms) * changes / 2 * steps[:, None] / horizon + rng.random(
            arms
        )
        table = _table(steps, 0.5 + rng.uniform(0.1, 0.45, arms) * np.sin(2 * np.pi * turns))
    else:
        changes = {"stationary": 0, "rare": changes // 2}.get(family, changes)
        starts = np.r_[1, np.sort(rng.choice(steps[1:], changes, replace=False))]
        rows = rng.random((changes + 1, arms)) * (0.1 if family == "rare" else 1)
        for row in range(1, changes + 1) if family == "some change" else ():
            stays = (rng.random(arms) < 0.7) & (np.arange(arms) != rng.integers(arms))
            rows[row, stays] = rows[row - 1, stays]
        table = _table(starts, rows)
    gaussian = family != "rare" and rng.random() < 0.4
    sd = float(rng.choice([0.1, 0.3, 0.5, 1]))
    return {
        "horizon": horizon,
        "environment": table,
        "noise": {"kind": "gaussian", "sd": sd} if gaussian else "bernoulli",
        "drift": {"kind": "linear", "slope": float(rng.choice([0, 0, 0.2, 0.5, 1]))},
    }


def _table(starts: Any, rows: Floats) -> Table:
    """Rounded, since the streams hash the means and sines differ in the last bit by platform."""
    return Table(kind="table", starts=starts, rows=rows.round(4))
