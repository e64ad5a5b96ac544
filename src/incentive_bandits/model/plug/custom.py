"""Plugging a user's policy or drift, written for one repetition, into the step loop."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Annotated, Any

import numba
import numpy as np
from pydantic import Field

from incentive_bandits.model.board import DRIFT, GENERATOR, LEARN, SELECT, Board, Clock, Floats
from incentive_bandits.model.feedback import Drift
from incentive_bandits.model.jit import compiled
from incentive_bandits.model.plug.interface import Bandit, Policy
from incentive_bandits.model.plug.user_function import UserFunction, checked_compilation
from incentive_bandits.model.policy import PolicySettings, learn_nothing
from incentive_bandits.model.settings import Discount, Real, Settings, Steps
from incentive_bandits.support.errors import InputError

MAX_MEMORY_CELLS = 10**7

_READ_ONLY = numba.types.Array(numba.float64, 1, "A", readonly=True)
_BANDIT = numba.types.NamedTuple(
    [*[numba.int64] * 3, numba.float64, _READ_ONLY, _READ_ONLY, numba.float64[:, :]], Bandit
)


class ArmOutOfRange(InputError):
    def __str__(self) -> str:
        arm, arms = self.args
        return f"choose returned arm {arm}, but the arms are numbered 0 to {arms - 1}."


class DriftNotFinite(InputError):
    def __str__(self) -> str:
        return "the drift returned {} for the compensation {}; it must be finite.".format(
            *self.args
        )


class UserCode:
    """Functions that share parameters. Sweeps over those share one compilation."""

    def __init__(self, functions: list[UserFunction], fingerprint: str) -> None:
        self.functions = functions
        self.fingerprint = fingerprint
        self.name = functions[0].name
        self.defaults: dict[str, float | None] = {}
        for function in functions:
            for name, default in function.defaults.items():
                known = self.defaults.get(name)
                if None not in (known, default) and known != default:
                    raise InputError(f"choose and learn give '{name}' different defaults.")
                self.defaults[name] = default if known is None else known


class UserPolicy(UserCode):
    def __init__(self, policy: Policy | Callable[..., int], fingerprint: str = "") -> None:
        policy = policy if isinstance(policy, Policy) else Policy(policy)
        if not isinstance(policy.memory, int) or policy.memory < 0:
            raise InputError(f"memory is a number of rows, such as 2, not {policy.memory!r}.")
        functions = [UserFunction(policy.choose, ["bandit", "rng"])]
        if policy.learn is not None:
            functions.append(UserFunction(policy.learn, ["bandit", "arm", "feedback"]))
        super().__init__(functions, fingerprint)
        self.memory = policy.memory

    @cached_property
    def plugs(self) -> tuple[Any, Any]:
        names = list(self.defaults)
        choose, returns = self.functions[0].compile([_BANDIT, GENERATOR], names)
        if not isinstance(returns, numba.types.Integer):
            raise InputError(
                f"{self.name} must return an arm as an int on every path, not {returns}."
            )
        read_only = numba.njit(_READ_ONLY(numba.float64[:]))(lambda array: array)

        def look(board: Board, clock: Clock, lane: int) -> Bandit:
            counts, means = read_only(board.counts[:, lane]), read_only(board.means[:, lane])
            memory = board.memory[:, :, lane]
            return Bandit(len(counts), clock.step, clock.batch, clock.n, counts, means, memory)

        view = numba.njit(forceinline=True)(look)

        def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
            for lane in range(len(board.arms)):
                arm = choose(view(board, clock, lane), rng, board.parameters)
                if not 0 <= arm < len(board.counts):
                    raise ArmOutOfRange(arm, len(board.counts))
                board.arms[lane] = arm

        with checked_compilation(self.name):
            selecting = numba.njit(SELECT)(select)
        if len(self.functions) == 1:
            return selecting, compiled(learn_nothing, LEARN)
        update, _ = self.functions[1].compile([_BANDIT, numba.int64, numba.float64], names)

        def learn(board: Board, clock: Clock) -> None:
            for lane in range(len(board.arms)):
                bandit = view(board, clock, lane)
                update(bandit, board.arms[lane], board.feedback[lane], board.parameters)

        with checked_compilation(self.name):
            return selecting, numba.njit(LEARN)(learn)


class UserDrift(UserCode):
    def __init__(self, drift: Callable[..., float], fingerprint: str = "") -> None:
        super().__init__([UserFunction(drift, ["compensation"])], fingerprint)

    @cached_property
    def plugs(self) -> Any:
        function, returns = self.functions[0].compile([numba.float64], list(self.defaults))
        if not isinstance(returns, numba.types.Float | numba.types.Integer):
            raise InputError(f"{self.name} must return a number on every path, not {returns}.")

        def drift(compensation: Floats, parameters: Floats, bias: Floats) -> None:
            for lane in range(len(bias)):
                bias[lane] = function(compensation[lane], parameters)
                if not math.isfinite(bias[lane]):
                    raise DriftNotFinite(bias[lane], compensation[lane])

        with checked_compilation(self.name):
            return numba.njit(DRIFT)(drift)


class Custom(Settings):
    use: Annotated[UserPolicy | UserDrift, Field(exclude=True)]
    parameters: dict[str, Real] = Field(default_factory=dict)

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), "use": self.use.name}

    def constants(self) -> list[float]:
        return [self.parameters[name] for name in self.use.defaults]

    def code(self) -> str:
        """The fingerprint of a user's file covers this package's part too."""
        return self.use.fingerprint


class CustomPolicy(Custom, PolicySettings):
    use: Annotated[UserPolicy, Field(exclude=True)]
    gamma: Discount | None = None
    tau: Steps | None = None

    def memory_rows(self) -> int:
        return self.use.memory

    def functions(self) -> tuple[Any, Any]:
        return self.use.plugs


class CustomDrift(Custom, Drift):
    def function(self) -> Any:
        return self.use.plugs
