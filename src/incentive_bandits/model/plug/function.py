"""Checking and compiling one function that a user wrote."""

import inspect
import re
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numba
import numpy as np

from incentive_bandits.model.jit import INLINED, UNCOMPILED, numba_setting
from incentive_bandits.model.plug.helpers import with_fresh_helpers
from incentive_bandits.model.plug.places import GLUE, Line, innermost
from incentive_bandits.model.plug.views import BANDIT, WRITABLE_BANDIT
from incentive_bandits.support.errors import InputError

_PASSED = {"flag": "bool(values[{}])", "number": "float(values[{}])", "step": "float(t)"}
"""The kinds of parameter, and how the glue passes each."""

_GLOBAL_GENERATOR = re.compile(r"numba_get_(np|py|internal)_random_state")
_READ_ONLY = (
    "bandit.counts, means and ratings are read-only, and so are global arrays. "
    "Change a copy, as in bandit.means.copy(), or write to bandit.memory."
)
_RNG_MISUSED = r"Resolution failure|NumPyRandomGeneratorType_\w+|\.integers\("


class Compiled(NamedTuple):
    call: Any  # call(*leading arguments, the parameters' values, the step if any needs it)
    returns: Any  # numba's type, or None under NUMBA_DISABLE_JIT
    enters_python: bool  # as `numba.objmode` and `print` do


class UserFunction:
    """A function with some fixed leading arguments, then named numeric parameters."""

    def __init__(self, function: Callable[..., Any], leading: Sequence[str]) -> None:
        self.function = getattr(function, "py_func", function)  # It may be under @njit already.
        if not inspect.isfunction(self.function):
            raise InputError(f"expected a Python function, but found a {type(function).__name__}.")
        self.name = f"{self.function.__module__.rpartition('.')[2]}.{self.function.__name__}"
        arguments = list(inspect.signature(self.function).parameters.values())
        if len(arguments) < len(leading) or any(
            a.kind not in (a.POSITIONAL_ONLY, a.POSITIONAL_OR_KEYWORD) for a in arguments
        ):
            raise InputError(
                f"{self.name} must take ({', '.join(leading)}), then any parameters by name, "
                "without * or **."
            )
        self.defaults = {
            a.name: None if a.default is a.empty else a.default for a in arguments[len(leading) :]
        }

    def compile(self, types: Sequence[Any], kinds: Mapping[str, str]) -> Compiled:
        """`kinds` has the kind of each parameter, in the order of their values."""
        function, returns, code = self.function, None, ""
        if numba.config.DISABLE_JIT and not UNCOMPILED:  # To replay a failure of compiled code.
            function = _refusing_zero_divisors(with_fresh_helpers(self.function))
        elif not UNCOMPILED:
            named = [numba.boolean if kinds[n] == "flag" else numba.float64 for n in self.defaults]
            with checked_compilation(self.name, lambda: self._only_writes([*types, *named])):
                function = with_fresh_helpers(self.function, inline=True)
                function.compile((*types, *named))
                function.disable_compile()
            returns = function.nopython_signatures[0].return_type
            code = "".join(function.inspect_llvm().values())
            # numba compiles `np.random.x` and `random.x` to a hidden generator, wherever they are.
            if _GLOBAL_GENERATOR.search(code):
                raise InputError(
                    f"{self.name} draws from a global generator, which ignores the seed. "
                    "Draw from the `rng` argument of choose or of a payment rule instead, "
                    "and pass it to helpers."
                )
        leading = [f"a{place}" for place in range(len(types))]
        passed = [_PASSED[kinds[name]].format(list(kinds).index(name)) for name in self.defaults]
        # numba cannot unpack an array into arguments. This source holds nothing but positions.
        source = f"lambda {', '.join(leading)}, values, t=0: f({', '.join(leading + passed)})"
        glue = eval(compile(source, GLUE, "eval"), {"f": function})
        call = numba.njit(no_cpython_wrapper=True, **INLINED)(glue)
        return Compiled(call, returns, _takes_the_gil(code))

    def _only_writes(self, types: list[Any]) -> bool:
        """Whether it would compile if it could write to all the arrays of `bandit`."""
        try:
            writable = (WRITABLE_BANDIT if kind == BANDIT else kind for kind in types)
            with_fresh_helpers(self.function).compile(tuple(writable))
        except Exception:
            return False
        return True


def _refusing_zero_divisors(function: Callable[..., Any]) -> Any:
    """Compiled code raises when it divides a number by zero, but not an array. numpy only logs."""

    class Log:
        def write(self, message: str) -> None:
            if re.search("scalar (divide|floor_divide|remainder)", message):
                raise ZeroDivisionError("division by zero")

    return np.errstate(divide="log", invalid="log", call=Log())(function)


def _takes_the_gil(llvm: str) -> bool:
    """numba adds a `cfunc` wrapper that takes it to report errors, but we never call that one."""
    functions = re.findall(r"^define (.*?)\n(.*?)^}", llvm, re.MULTILINE | re.DOTALL)
    return any("numba_gil_ensure" in body and "@cfunc." not in head for head, body in functions)


def _lines_being_typed(error: Exception) -> list[Line]:
    """Where numba had got to, which its message does not always say."""
    objects = (frame.f_locals.get("self") for frame, _ in traceback.walk_tb(error.__traceback__))
    places: Iterator[Any] = (getattr(each, "loc", None) for each in objects)
    return [(place.filename, place.line) for place in places if hasattr(place, "filename")]


@contextmanager
def checked_compilation(name: str, only_writes: Callable[[], bool] = bool) -> Iterator[None]:
    """Compile with bounds checks, helpers included, and turn a failure into a short message."""
    try:
        with numba_setting("BOUNDSCHECK", 1):
            yield
    except InputError:
        raise
    except Exception as error:
        text = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
        lines = [line.strip() for line in text.splitlines()]
        cause = [line for line in lines if line and not line.startswith("Failed in")][:3]
        if "setitem(readonly" in text or only_writes():
            cause = [_READ_ONLY]
        elif "NumPyRandomGeneratorType" in " ".join(cause) or re.search(_RNG_MISUSED, text):
            cause.append("rng's methods take scalars: rng.integers(0, n), rng.normal(mean, sd).")
        elif cause and not cause[0].endswith(("signature:", "):")):
            cause = [line for line in cause if not line.startswith(("File ", "During", "def "))]
        named = re.findall(r'File "(.+?)", line (\d+)', text)
        place = innermost([*_lines_being_typed(error), *named], installed=True)
        where = f" ({place})" if place else ""
        raise InputError(
            f"{name} does not compile{where}: {' '.join(cause)}\n"
            "Keep to numbers, numpy arrays, math and rng, and mark helpers with @numba.njit. "
            "NUMBA_DISABLE_JIT=1 runs it as plain Python."
        ) from None
