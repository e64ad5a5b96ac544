"""Plugging a user's policy or drift, written for one repetition, into the step loop."""

import math
from collections.abc import Callable, Mapping
from numbers import Integral
from typing import Annotated, Any

import numba
import numpy as np
from pydantic import Field, PlainSerializer, WrapValidator

from incentive_bandits.model.board import DRIFT, GENERATOR, LEARN, SELECT, Board, Clock, Floats
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.feedback import Drift
from incentive_bandits.model.jit import UNCOMPILED, compiled, numba_setting
from incentive_bandits.model.plug.function import UserFunction, checked_compilation
from incentive_bandits.model.plug.interface import Policy
from incentive_bandits.model.plug.views import BANDIT, arrays_of, lasting_arrays_of, view
from incentive_bandits.model.policy import PolicySettings, learn_nothing
from incentive_bandits.model.settings import Real, Settings
from incentive_bandits.support.errors import InputError

MAX_MEMORY_CELLS = 10**7


class ArmOutOfRange(InputError):
    def __str__(self) -> str:
        arm, arms = self.args
        return f"choose returned arm {arm}, but the arms are numbered 0 to {arms - 1}."


class DriftNotFinite(InputError):
    def __str__(self) -> str:
        return "the drift returned {} for the compensation {}; it must be finite.".format(
            *self.args
        )


Loader = Callable[[], tuple[Any, str]]
"""Loads an object from a user's file, and gives its fingerprint."""


class UserCode:
    """Functions that share parameters. Sweeps over those share one compilation."""

    def __init__(self, source: Any, loader: Loader | None = None) -> None:
        self._arguments = source, loader
        found, self.fingerprint = loader() if loader else (source, "")
        self.functions = functions = self._functions_of(found)
        self._compiled: dict[tuple[bool, ...], Any] = {}
        self.name = functions[0].name
        self.defaults: dict[str, float | None] = {}
        for function in functions:
            for name, default in function.defaults.items():
                known = self.defaults.get(name)
                if None not in (known, default) and known != default:
                    raise InputError(f"choose and learn give '{name}' different defaults.")
                self.defaults[name] = default if known is None else known

    def __reduce__(self) -> tuple[Any, ...]:
        """A file's functions belong to no module that pickle could find, so it is loaded again."""
        return type(self), self._arguments

    def plugs(self, parameters: Mapping[str, float]) -> Any:
        flags = self._flags(parameters)
        if (key := tuple(flags.values())) not in self._compiled:
            with checked_compilation(self.name):
                self._compiled[key] = self._compile(flags)
        return self._compiled[key]

    def plain_plugs(self, parameters: Mapping[str, float]) -> Any:
        """The same in plain Python, where an exception has a traceback."""
        with numba_setting("DISABLE_JIT", 1):
            return self._compile(self._flags(parameters))

    def _flags(self, parameters: Mapping[str, float]) -> dict[str, bool]:
        return {name: isinstance(parameters[name], bool) for name in self.defaults}

    def _functions_of(self, found: Any) -> list[UserFunction]:
        raise NotImplementedError

    def _compile(self, flags: dict[str, bool]) -> Any:
        raise NotImplementedError


class UserPolicy(UserCode):
    def _functions_of(self, found: Any) -> list[UserFunction]:
        policy = found if isinstance(found, Policy) else Policy(found)
        if not isinstance(policy.memory, int) or policy.memory < 0:
            raise InputError(f"memory is a number of rows, such as 2, not {policy.memory!r}.")
        self.memory = policy.memory
        functions = [UserFunction(policy.choose, ["bandit", "rng"])]
        if policy.learn is not None:
            functions.append(UserFunction(policy.learn, ["bandit", "arm", "feedback"]))
        return functions

    def _compile(self, flags: dict[str, bool]) -> tuple[Any, Any]:
        choose, returns, enters_python = self.functions[0].compile([BANDIT, GENERATOR], flags)
        if returns is not None and not isinstance(returns, numba.types.Integer):
            raise InputError(
                f"{self.name} must return an arm as an int on every path, not {returns}."
            )
        as_arm = self._checked_arm if UNCOMPILED else int
        to_choose = lasting_arrays_of if enters_python else arrays_of

        def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
            arrays, values, draws = to_choose(board), borrowed(board.parameters), borrowed(rng)
            for lane in range(len(board.arms)):
                arm = as_arm(choose(view(arrays, clock, lane), draws, values))
                if not 0 <= arm < len(board.counts):
                    raise ArmOutOfRange(arm, len(board.counts))
                board.arms[lane] = arm

        selecting = numba.njit(SELECT, no_cpython_wrapper=True)(select)
        if len(self.functions) == 1:
            return selecting, None
        arguments = [BANDIT, numba.int64, numba.float64]
        update, _, enters_python = self.functions[1].compile(arguments, flags)
        to_learn = lasting_arrays_of if enters_python else arrays_of

        def learn(board: Board, clock: Clock) -> None:
            arrays, values = to_learn(board), borrowed(board.parameters)
            for lane in range(len(board.arms)):
                update(view(arrays, clock, lane), board.arms[lane], board.feedback[lane], values)

        return selecting, numba.njit(LEARN, no_cpython_wrapper=True)(learn)

    def _checked_arm(self, arm: Any) -> int:
        """What the compiler would have checked."""
        if isinstance(arm, bool) or not isinstance(arm, Integral):
            raise InputError(f"{self.name} must return an arm as an int, not {arm!r}.")
        return int(arm)


class UserDrift(UserCode):
    def _functions_of(self, found: Any) -> list[UserFunction]:
        return [UserFunction(found, ["compensation"])]

    def _compile(self, flags: dict[str, bool]) -> Any:
        function, returns, _ = self.functions[0].compile([numba.float64], flags)
        if returns is not None and not isinstance(returns, numba.types.Float | numba.types.Integer):
            raise InputError(f"{self.name} must return a number on every path, not {returns}.")

        def drift(compensation: Floats, parameters: Floats, bias: Floats) -> None:
            values = borrowed(parameters)
            for lane in range(len(bias)):
                bias[lane] = function(compensation[lane], values)
                if not math.isfinite(bias[lane]):
                    raise DriftNotFinite(bias[lane], compensation[lane])

        return numba.njit(DRIFT, no_cpython_wrapper=True)(drift)


def _flag_or_number(value: Any, as_number: Callable[[Any], float]) -> float:
    return value if isinstance(value, bool) else as_number(value)


Parameter = Annotated[Real, WrapValidator(_flag_or_number), PlainSerializer(lambda value: value)]


class Custom(Settings):
    use: Annotated[UserPolicy | UserDrift, Field(exclude=True)]
    parameters: dict[str, Parameter] = Field(default_factory=dict)

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), "use": self.use.name}

    def constants(self) -> list[float]:
        return [self.parameters[name] for name in self.use.defaults]

    def code(self) -> str:
        return self.use.fingerprint


class CustomPolicy(Custom, PolicySettings):
    use: Annotated[UserPolicy, Field(exclude=True)]

    def module_name(self) -> str:
        return __name__

    def memory_rows(self) -> int:
        return self.use.memory

    def functions(self) -> tuple[Any, Any]:
        select, learn = self.use.plugs(self.parameters)
        return select, learn or compiled(learn_nothing, LEARN)


class CustomDrift(Custom, Drift):
    def function(self) -> Any:
        return self.use.plugs(self.parameters)
