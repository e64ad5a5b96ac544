"""The true means μ_t(a), computed a stretch of steps at a time."""

import hashlib
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.settings import MAX_ARMS, NonNegative, Real, Settings, Whole


class Environment(Settings):
    kind: str

    def arm_count(self) -> int:
        raise NotImplementedError

    def means_at(self, steps: Ints, horizon: int) -> Floats:
        """μ as [step, arm], for steps counted from 1."""
        raise NotImplementedError

    def change_count(self, horizon: int) -> float:
        """β, for a detector that is tuned by it."""
        raise NotImplementedError

    def mean_range(self, horizon: int) -> tuple[float, float]:
        return 0.0, 1.0

    def arm_names(self) -> list[str]:
        return [f"arm {arm}" for arm in range(self.arm_count())]


class Abrupt(Environment):
    """The means rotate by one place after steps ⌊jT/(β+1)⌋, j = 1..β."""

    means: Annotated[tuple[Real, ...], Field(min_length=2, max_length=MAX_ARMS)] = (0.99, 0.01)
    breakpoints: Annotated[Whole, Field(ge=0)]

    def arm_count(self) -> int:
        return len(self.means)

    def means_at(self, steps: Ints, horizon: int) -> Floats:
        passed = (steps * (self.breakpoints + 1) - 1) // horizon
        places = (np.arange(len(self.means)) - passed[:, None]) % len(self.means)
        return np.array(self.means)[places]

    def change_count(self, horizon: int) -> float:
        return self.breakpoints

    def mean_range(self, horizon: int) -> tuple[float, float]:
        return min(self.means), max(self.means)

    def breakpoint_steps(self, horizon: int) -> list[int]:
        return [j * horizon // (self.breakpoints + 1) for j in range(1, self.breakpoints + 1)]


class Sinusoid(Environment):
    """Spends the variation budget V over the horizon (setting 1) or its first third (setting 2).

    The last arm mirrors the first. Any further arms are spaced evenly between the two, which
    leaves the variation unchanged.
    """

    budget: NonNegative
    setting: Annotated[Whole, Field(ge=1, le=2)] = 1
    arms: Annotated[Whole, Field(ge=2, le=MAX_ARMS)] = 2

    def arm_count(self) -> int:
        return self.arms

    def change_count(self, horizon: int) -> float:
        """About as often as the best arm changes."""
        return self.budget

    def means_at(self, steps: Ints, horizon: int) -> Floats:
        if self.setting == 1:
            wave = np.sin(self.budget * np.pi * steps / horizon)
        else:
            wave = np.cos(self.budget * np.pi * np.minimum(3 * steps, horizon) / horizon)
        return 0.5 + np.outer(wave, np.linspace(0.5, -0.5, self.arms))


class Table(Environment):
    """Row i of `rows` holds from step `starts[i]` until the next row starts."""

    starts: np.ndarray
    rows: np.ndarray
    names: tuple[str, ...] = ()

    def arm_count(self) -> int:
        return int(self.rows.shape[1])

    def means_at(self, steps: Ints, horizon: int) -> Floats:
        return self.rows[np.searchsorted(self.starts, steps, side="right") - 1]

    def change_count(self, horizon: int) -> float:
        rows = self._rows_until(horizon)
        return int((rows[1:] != rows[:-1]).any(axis=1).sum())

    def mean_range(self, horizon: int) -> tuple[float, float]:
        rows = self._rows_until(horizon)
        return float(rows.min()), float(rows.max())

    def arm_names(self) -> list[str]:
        return list(self.names) or super().arm_names()

    def _rows_until(self, horizon: int) -> Floats:
        return self.rows[: np.searchsorted(self.starts, horizon, side="right")]

    @cached_property
    def checksum(self) -> str:
        """The same for any two tables of the same means, however they were laid out."""
        changes = np.r_[True, (self.rows[1:] != self.rows[:-1]).any(axis=1)]
        starts, rows = self.starts[changes].astype("<i8"), (self.rows[changes] + 0.0).astype("<f8")
        return hashlib.sha256(starts.tobytes() + rows.tobytes()).hexdigest()

    def describe(self) -> dict[str, Any]:
        return {"kind": self.kind, "arms": self.arm_count(), "sha256": self.checksum}
