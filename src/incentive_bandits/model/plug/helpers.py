"""Making a user's function, and every helper that it calls, safe to compile."""

import inspect
from collections.abc import Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np


def with_fresh_helpers(
    function: Any, made: dict[Any, Any] | None = None, inline: bool = False
) -> Any:
    """A copy of `function`, under njit, that calls uncompiled copies of its njit helpers.

    A helper that is compiled already, or cached, has no bounds checks and could crash the process.
    """
    made = {} if made is None else made
    plain = getattr(function, "py_func", function)
    if plain in made:
        return made[plain]
    names = {name for code in _code_objects(plain.__code__) for name in code.co_names}
    scope, cells = dict(plain.__globals__), tuple(CellType() for _ in plain.__closure__ or ())
    copy = FunctionType(plain.__code__, scope, plain.__name__, plain.__defaults__, cells)
    copy.__module__ = None  # type: ignore[assignment]  # Or numba imports the user's file again.
    error_model = getattr(function, "targetoptions", {}).get("error_model", "python")
    options = dict.fromkeys(("forceinline", "no_cpython_wrapper", "no_cfunc_wrapper"), inline)
    made[plain] = numba.njit(error_model=error_model, **options)(copy)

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
    declared = not getattr(function, "_can_compile", True)  # Such signatures convert arguments.
    if declared and numba.extending.is_jitted(made[plain]):
        for signature in function.nopython_signatures:
            made[plain].compile(signature)
        made[plain].disable_compile()
    return made[plain]


def constants_of(functions: list[Any]) -> dict[str, list[bytes]]:
    """The numbers and arrays that numba would build into these functions, by their names."""
    found: dict[str, list[bytes]] = {}
    seen: set[tuple[int, int]] = set()

    def visit(name: str, value: Any, used: list[str]) -> None:
        if isinstance(value, int | float | complex | np.generic | np.ndarray):
            if not (numbers := np.asarray(value)).dtype.hasobject:
                found.setdefault(name, []).append(numbers.tobytes())
        elif isinstance(value, tuple):
            for part in value:
                visit(name, part, used)
        elif inspect.ismodule(value) and (id(value), hash(tuple(used))) not in seen:
            seen.add((id(value), hash(tuple(used))))
            for inner in filter(vars(value).__contains__, used):
                visit(inner, vars(value)[inner], used)
        elif numba.extending.is_jitted(value) and value.py_func not in pending:
            pending.append(value.py_func)

    pending = list(functions)
    for function in pending:
        used = sorted({name for code in _code_objects(function.__code__) for name in code.co_names})
        values = {name: function.__globals__.get(name) for name in used}
        values |= {n: p.default for n, p in inspect.signature(function).parameters.items()}
        cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
        for name, value in [*values.items(), *((n, cell.cell_contents) for n, cell in cells)]:
            visit(name, value, used)
    return found


def _code_objects(code: CodeType) -> Iterator[CodeType]:
    """`code`, with its comprehensions and inner functions."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _code_objects(constant)
