"""Plugging the functions that a user wrote for one repetition into the step loop."""

import math
from collections.abc import Callable, Mapping
from numbers import Integral
from pathlib import Path
from typing import Annotated, Any

import numba
import numpy as np
from pydantic import Field, PlainSerializer, WrapValidator

from incentive_bandits.model.board import (
    DEAL,
    DRIFT,
    GENERATOR,
    LEARN,
    SELECT,
    Board,
    Clock,
    Floats,
)
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.feedback import Drift, Payment
from incentive_bandits.model.jit import UNCOMPILED, compiled, inlined, numba_setting
from incentive_bandits.model.plug.function import UserFunction, checked_compilation
from incentive_bandits.model.plug.helpers import constants_of
from incentive_bandits.model.plug.interface import Policy
from incentive_bandits.model.plug.views import BANDIT, arrays_of, lasting_arrays_of, view
from incentive_bandits.model.policy import PolicySettings, learn_nothing
from incentive_bandits.model.selection import favourite
from incentive_bandits.model.settings import Real, Settings
from incentive_bandits.support.capture import captured
from incentive_bandits.support.errors import InputError

MAX_MEMORY_CELLS = 10**7

STEP = "step"
"""A parameter with this value receives t, the step of the whole run."""
Parameters = Mapping[str, float | str]


class BadAnswer(Exception):
    """A user's function returned a value that the model cannot use."""


class ArmOutOfRange(BadAnswer):
    def __str__(self) -> str:
        arm, arms = self.args
        return f"choose returned arm {arm}, but the arms are numbered 0 to {arms - 1}."


class BadPayment(BadAnswer):
    def __str__(self) -> str:
        paid, gap = self.args
        return f"the payment is {paid} for the gap {gap}; it must be finite and at least 0."


class DriftNotFinite(BadAnswer):
    def __str__(self) -> str:
        return "the drift returned {} for the compensation {}; it must be finite.".format(
            *self.args
        )


Loader = Callable[[], tuple[Any, str, list[Path]]]
"""Loads an object from a user's file, and gives its fingerprint and the files that were read."""


class UserCode:
    """Functions that share parameters. Sweeps over those share one compilation."""

    def __init__(self, source: Any, loader: Loader | None = None) -> None:
        self._arguments = source, loader
        found, self.fingerprint, files = loader() if loader else (source, "", [])
        self.functions = functions = self._functions_of(found)
        self.files = files or [Path(own.function.__code__.co_filename) for own in functions]
        self._compiled: dict[tuple[str, ...], Any] = {}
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

    def check_loading(self) -> None:
        """Load a file again, and refuse it if a constant that it uses has come out otherwise."""
        if not (self._arguments[1] and (first := self._constants())):
            return
        with captured():
            second = type(self)(*self._arguments)._constants()
        for name in (name for name in first if first[name] != second.get(name)):
            raise InputError(
                f"{self.name} uses {name}, which has another value each time that its file loads. "
                "Draw from the `rng` argument instead, or from a generator with a fixed seed."
            )

    def _constants(self) -> dict[str, list[bytes]]:
        return constants_of([own.function for own in self.functions])

    def plugs(self, parameters: Parameters) -> Any:
        kinds = self._kinds(parameters)
        if (key := tuple(kinds.values())) not in self._compiled:
            with checked_compilation(self.name):
                self._compiled[key] = self._compile(kinds)
        return self._compiled[key]

    def plain_plugs(self, parameters: Parameters) -> Any:
        """The same in plain Python, where an exception has a traceback."""
        with numba_setting("DISABLE_JIT", 1):
            return self._compile(self._kinds(parameters))

    def _kinds(self, parameters: Parameters) -> dict[str, str]:
        kinds: dict[type, str] = {bool: "flag", str: "step"}
        return {name: kinds.get(type(parameters[name]), "number") for name in self.defaults}

    def _functions_of(self, found: Any) -> list[UserFunction]:
        raise NotImplementedError

    def _compile(self, kinds: dict[str, str]) -> Any:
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

    def _compile(self, kinds: dict[str, str]) -> tuple[Any, Any]:
        choose, returns, enters_python = self.functions[0].compile([BANDIT, GENERATOR], kinds)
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
        update, _, enters_python = self.functions[1].compile(arguments, kinds)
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


class UserPayment(UserCode):
    def _functions_of(self, found: Any) -> list[UserFunction]:
        return [UserFunction(found, ["gap", "rng"])]

    def _compile(self, kinds: dict[str, str]) -> Any:
        offer, returns, _ = self.functions[0].compile([numba.float64, GENERATOR], kinds)
        if returns is not None:
            self._check(returns)
        as_offer = self._checked_offer if UNCOMPILED else _unchanged

        def deal(board: Board, parameters: Floats, t: int, rng: np.random.Generator) -> None:
            ratings, values, draws = borrowed((board.ratings, parameters, rng))
            for lane in range(len(board.arms)):
                gap = board.paid[lane]
                if not 0 < gap < math.inf:  # An overflow is not the fault of this rule.
                    continue
                paid, accepts = as_offer(offer(gap, draws, values, t))
                if not 0 <= paid < math.inf:
                    raise BadPayment(paid, gap)
                board.paid[lane] = paid if accepts else 0.0
                if not accepts:
                    board.arms[lane] = favourite(ratings, lane, draws)

        return numba.njit(DEAL, no_cpython_wrapper=True)(deal)

    def _check(self, returns: Any) -> None:
        match list(returns) if isinstance(returns, numba.types.BaseTuple) else None:
            case [numba.types.Float() | numba.types.Integer(), numba.types.Boolean()]:
                return
        raise InputError(
            f"{self.name} must return a payment and whether the agent accepts it, as in "
            f"`return gap, True`, on every path, not {returns}."
        )

    def _checked_offer(self, offer: Any) -> Any:
        """What the compiler would have checked."""
        self._check(numba.typeof(offer))
        return offer


@inlined
def _unchanged(offer: Any) -> Any:
    return offer


class UserDrift(UserCode):
    def _functions_of(self, found: Any) -> list[UserFunction]:
        return [UserFunction(found, ["compensation"])]

    def _compile(self, kinds: dict[str, str]) -> Any:
        function, returns, _ = self.functions[0].compile([numba.float64], kinds)
        if returns is not None and not isinstance(returns, numba.types.Float | numba.types.Integer):
            raise InputError(f"{self.name} must return a number on every path, not {returns}.")

        def drift(compensation: Floats, parameters: Floats, t: int, bias: Floats) -> None:
            values = borrowed(parameters)
            for lane in range(len(bias)):
                bias[lane] = function(compensation[lane], values, t)
                if not math.isfinite(bias[lane]):
                    raise DriftNotFinite(bias[lane], compensation[lane])

        return numba.njit(DRIFT, no_cpython_wrapper=True)(drift)


def _checked_parameter(value: Any, as_number: Callable[[Any], float]) -> float | str:
    return value if isinstance(value, bool) or str(value) == STEP else as_number(value)


Parameter = Annotated[Real, WrapValidator(_checked_parameter), PlainSerializer(lambda value: value)]


class Custom(Settings):
    use: Annotated[UserCode, Field(exclude=True)]
    parameters: dict[str, Parameter] = Field(default_factory=dict)

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), "use": self.use.name}

    def constants(self) -> list[float]:
        values: Parameters = self.parameters
        return [math.nan if values[n] == STEP else float(values[n]) for n in self.use.defaults]

    def code(self) -> str:
        """A fingerprint of the user's source."""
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


class CustomPayment(Custom, Payment):
    def function(self) -> Any:
        return self.use.plugs(self.parameters)


class CustomDrift(Custom, Drift):
    def function(self) -> Any:
        return self.use.plugs(self.parameters)
