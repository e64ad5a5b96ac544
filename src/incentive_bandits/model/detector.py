"""What the step loop needs from a test for change, and what such tests share."""

from functools import cache
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import NDArray

from incentive_bandits.model.board import LEARN, SELECT, Board, Floats
from incentive_bandits.model.jit import compiled, helper
from incentive_bandits.model.records import Record, view
from incentive_bandits.model.settings import AnySpelling, Rate, Settings
from incentive_bandits.support import members

_FOLDER = f"{__package__}.detectors"
DETECTORS = members.names_in(_FOLDER)

Scope = Annotated[Literal["local", "global"], AnySpelling]


class Trigger(Settings):
    """What `restart_on` names."""

    kind: str


class Oracle(Trigger):
    """Restarts told by the environment: a yardstick, since no real scheme knows the true means."""

    def restarts(self, means: Floats) -> NDArray[np.bool_]:
        """For each row of means but the first, whether to restart before it."""
        before, after = means[:-1], means[1:]
        if self.kind == "breakpoints":
            return np.asarray((before != after).any(axis=1))
        return np.asarray(before.argmax(axis=1) != after.argmax(axis=1))


ORACLES = ("breakpoints", "new_best")


class Thresholds(Record):
    """What `board.thresholds` holds for every test. A subclass adds the test's own constants."""

    is_global: float  # 1 if a signal clears all arms, and otherwise 0
    rate: float  # α


class Detector(Trigger):
    """A test's parameters. Its module defines `force`, which may overrule the policy, and `detect`.

    Every test sees the feedback clipped to [0, 1], which its threshold assumes.
    """

    scope: Scope = "local"
    """Whether a signal clears the arm that gave it, or all."""
    forced: Rate | None = None
    """α, the share of steps given to forced exploration. By default, the source's formula."""

    def constants(self, horizon: int, arms: int) -> list[float]:
        """The values of the fields that the test adds to `Thresholds`, in their order."""
        raise NotImplementedError

    def share(self, horizon: int, arms: int) -> float:
        """α at the start of a run, by the source's formula."""
        raise NotImplementedError

    def cells(self) -> int:
        """How many numbers the test keeps for each arm, in `board.watch`."""
        raise NotImplementedError

    def thresholds(self, horizon: int, arms: int) -> list[float]:
        rate = self.share(horizon, arms) if self.forced is None else self.forced
        return [self.scope == "global", rate, *self.constants(horizon, arms)]

    def module_name(self) -> str:
        return f"{_FOLDER}.{self.kind}"

    def functions(self) -> tuple[Any, Any]:
        module = members.load(_FOLDER, self.kind)
        return compiled(module.force, SELECT), compiled(module.detect, LEARN)


@cache
def detector_class(kind: str) -> type[Detector]:
    return members.subclass_in(members.load(_FOLDER, kind), Detector)


@helper
def signal(board: Board, lane: int) -> None:
    """Restart the arm just pulled, or all arms, with what the policy and the test keep of them."""
    everything = view(Thresholds, board.thresholds).is_global > 0
    for arm in range(len(board.counts)):
        if everything or arm == board.arms[lane]:
            board.clear[arm, lane] = True
            board.kept[0, arm, lane] = board.kept[1, arm, lane] = 0.0
            for row in range(len(board.memory)):
                board.memory[row, arm, lane] = 0.0
            for cell in range(board.notes.shape[2]):
                board.notes[lane, arm, cell] = 0.0
            for cell in range(board.watch.shape[2]):
                board.watch[lane, arm, cell] = 0.0


@helper
def forced_arm(step: int, arms: int, rate: float) -> int:
    """Each arm in turn at the start of every ⌊K/α⌋ steps, and otherwise -1."""
    if rate <= 0:
        return -1
    place = (step - 1) % max(arms, int(min(arms / rate, 1e15)))
    return place if place < arms else -1
