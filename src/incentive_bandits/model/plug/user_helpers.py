"""Making a user's function, and every helper that it calls, safe to compile."""

import dis
import inspect
from collections.abc import Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numba

from incentive_bandits.support.errors import InputError


def with_fresh_helpers(function: Any, made: dict[Any, Any] | None = None) -> Any:
    """A copy of `function`, under njit, that calls uncompiled copies of its njit helpers.

    A helper that is compiled already, or cached, has no bounds checks and could crash the process.
    """
    made = {} if made is None else made
    plain = getattr(function, "py_func", function)
    if plain in made:
        return made[plain]
    _refuse_global_randomness(plain)
    names = {name for code in _code_objects(plain.__code__) for name in code.co_names}
    scope, cells = dict(plain.__globals__), tuple(CellType() for _ in plain.__closure__ or ())
    copy = FunctionType(plain.__code__, scope, plain.__name__, plain.__defaults__, cells)
    error_model = getattr(function, "targetoptions", {}).get("error_model", "python")
    made[plain] = numba.njit(error_model=error_model)(copy)

    def swapped(value: Any, modules: tuple[ModuleType, ...] = ()) -> Any:
        if numba.extending.is_jitted(value):
            return with_fresh_helpers(value, made)
        if inspect.ismodule(value) and value not in modules:
            used = {name: vars(value)[name] for name in names & set(vars(value))}
            new = {name: swapped(part, (*modules, value)) for name, part in used.items()}
            if any(new[name] is not used[name] for name in used):
                value = ModuleType(value.__name__)
                vars(value).update(new)
        return value

    scope.update({name: swapped(scope[name]) for name in names & set(scope)})
    for cell, original in zip(cells, plain.__closure__ or (), strict=True):
        cell.cell_contents = swapped(original.cell_contents)
    if not getattr(function, "_can_compile", True):  # Declared signatures convert arguments.
        for signature in function.nopython_signatures:
            made[plain].compile(signature)
        made[plain].disable_compile()
    return made[plain]


def _refuse_global_randomness(function: Any) -> None:
    """numba compiles `np.random.x` and `random.x` to a hidden generator that no seed reaches."""
    cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
    value = None
    for code in _code_objects(function.__code__):
        for instruction in dis.get_instructions(code):
            operation, name = instruction.opname, instruction.argval
            if operation == "LOAD_GLOBAL":
                value = function.__globals__.get(name)
            elif operation == "LOAD_DEREF" and name in cells:
                value = cells[name].cell_contents
            elif operation in ("LOAD_ATTR", "LOAD_METHOD") and inspect.ismodule(value):
                value = getattr(value, name, None)
            else:
                value = None
            owner = type(getattr(value, "__self__", None)).__name__
            module = value.__name__ if inspect.ismodule(value) else None
            if owner in ("RandomState", "Random") or module in ("random", "numpy.random"):
                raise InputError(
                    f"{function.__name__} draws from a global generator, which ignores the seed. "
                    "Draw from the `rng` argument of choose instead."
                )


def _code_objects(code: CodeType) -> Iterator[CodeType]:
    """`code`, with its comprehensions and inner functions."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _code_objects(constant)
