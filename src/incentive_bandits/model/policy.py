"""What the step loop needs from a policy."""

import importlib
from typing import Any

from incentive_bandits.model.board import LEARN, SELECT, Board, Clock
from incentive_bandits.model.jit import compiled
from incentive_bandits.model.settings import Settings, Steps
from incentive_bandits.support import fingerprint


def module_name(kind: str) -> str:
    """The module of a built-in policy. Its settings class may come from another."""
    return f"incentive_bandits.model.policies.{kind}"


class PolicySettings(Settings):
    """A policy's parameters. Its module defines `select` and, if it needs one, `learn`.

    A field `gamma` discounts the counts and means, and a field `tau` keeps them to a window.
    """

    kind: str
    restart_every: Steps | None = None
    """σ: forget everything after this many steps (the paper's Algorithm 4)."""

    def constants(self) -> list[float]:
        """What `select` finds in `board.parameters`."""
        return []

    def memory_rows(self) -> int:
        """How many numbers the policy keeps for each arm, in `board.memory`."""
        return 0

    def code(self) -> str:
        """A fingerprint of the policy's source, and of the simulator's."""
        return fingerprint.of_module(module_name(self.kind))

    def functions(self) -> tuple[Any, Any]:
        """The compiled `select` and `learn`."""
        module = importlib.import_module(module_name(self.kind))
        learn = getattr(module, "learn", learn_nothing)
        return compiled(module.select, SELECT), compiled(learn, LEARN)


def learn_nothing(board: Board, clock: Clock) -> None:
    """The counts and means, which the step loop keeps, are all that most policies need."""
