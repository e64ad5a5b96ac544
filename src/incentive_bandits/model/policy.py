"""What the step loop needs from a policy."""

from functools import cache
from typing import Any

from pydantic import SerializeAsAny

from incentive_bandits.model.board import LEARN, SELECT, Board, Clock
from incentive_bandits.model.detector import Trigger
from incentive_bandits.model.jit import compiled
from incentive_bandits.model.settings import Discount, Settings, Steps
from incentive_bandits.support import members

_FOLDER = f"{__package__}.policies"
POLICIES = members.names_in(_FOLDER)


class PolicySettings(Settings):
    """A policy's parameters. Its module defines `select` and, if it needs one, `learn`.

    How it forgets is the step loop's business, and so the same for every policy.
    """

    kind: str
    restart_every: Steps | None = None
    """σ: forget everything after this many steps (the paper's Algorithm 4)."""
    gamma: Discount | None = None
    """γ: discount the counts and means at every step."""
    tau: Steps | None = None
    """τ: keep the counts and means to a window of steps."""
    restart_on: SerializeAsAny[Trigger] | None = None
    """Forget when a test finds a change."""

    def constants(self) -> list[float]:
        """What `select` finds in `board.parameters`."""
        return []

    def memory_rows(self) -> int:
        """How many numbers the policy keeps for each arm, in `board.memory`."""
        return 0

    def note_cells(self) -> int:
        """Likewise in `board.notes`."""
        return 0

    def clipping(self) -> str:
        """If the policy takes feedback to lie in [0, 1]: what it does with other feedback."""
        return ""

    def module_name(self) -> str:
        """The module that holds the policy's code. This class may come from another."""
        return f"{_FOLDER}.{self.kind}"

    def functions(self) -> tuple[Any, Any]:
        """The compiled `select` and `learn`."""
        module = members.load(_FOLDER, self.kind)
        learn = getattr(module, "learn", learn_nothing)
        return compiled(module.select, SELECT), compiled(learn, LEARN)


@cache
def settings_class(kind: str) -> type[PolicySettings]:
    return members.subclass_in(members.load(_FOLDER, kind), PolicySettings)


def learn_nothing(board: Board, clock: Clock) -> None:
    """The counts and means, which the step loop keeps, are all that most policies need."""
