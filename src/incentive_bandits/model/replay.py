"""Finding the line at which a user's code failed, by taking the failing step in plain Python.

Compiled code keeps no traceback. The steps before the failure are replayed compiled, so this takes
about as long as the run had taken.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from functools import partial
from types import FrameType
from typing import Any

from incentive_bandits.model.block import UsersFault, plugs, simulate_block
from incentive_bandits.model.jit import UNCOMPILED
from incentive_bandits.model.kernel import advance, kernel
from incentive_bandits.model.plug.custom import BadAnswer, CustomDrift, CustomPayment, CustomPolicy
from incentive_bandits.model.plug.places import place_of
from incentive_bandits.model.run import Run
from incentive_bandits.support.capture import captured
from incentive_bandits.support.errors import InputError


@contextmanager
def explaining(run: Run) -> Iterator[None]:
    """Turn a fault in a user's code into an error that names its line."""
    try:
        yield
    except UsersFault as fault:
        raise InputError(_explained(run, fault)) from None


def _explained(run: Run, fault: UsersFault) -> str:
    """What the user's code raised, and where."""
    error = fault.error
    returns: list[str] = []
    plain = error if UNCOMPILED else _replayed(run, fault, returns)
    if isinstance(error, BadAnswer):
        return f"{returns[-1]}: {error}" if returns and type(plain) is type(error) else str(error)
    place = place_of(plain, installed=True) if plain else None
    code = "policy, payment rule" if isinstance(run.payment, CustomPayment) else "policy"
    problem = f"your {code} or drift raised {_named(error)}."
    if not (plain and place):
        problem += " To find the line, run it as plain Python with NUMBA_DISABLE_JIT=1."
    elif type(plain) is type(error):
        problem = f"{place}: {problem}"
    else:  # Python is stricter than numba, as with math.log(0).
        problem += f" As plain Python, that step stops at {place}, with {_named(plain)}."
    if isinstance(error, IndexError) and not run.policy.memory_rows():
        problem += " bandit.memory is empty unless you use Policy(..., memory=ROWS)."
    return problem


def _named(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"


def _replayed(run: Run, fault: UsersFault, returns: list[str]) -> Exception | None:
    stepper = partial(_advance, run, fault.done, returns)
    try:
        with captured():  # The run has printed all this already.
            simulate_block(
                run, fault.block, fault.lanes, lambda _: None, until=fault.until, stepper=stepper
            )
    except UsersFault as again:
        return again.error
    except InputError:  # One of our own checks, which plain Python may fail first.
        pass
    return None


def _advance(run: Run, failing_stretch: int, returns: list[str], *arguments: Any) -> Any:
    """The step loop. It halves the failing stretch down to one step, and takes that uncompiled."""
    compiled = plugs(run)
    rules, means, restarts, position, *state = arguments[len(compiled) :]
    if position[0] < failing_stretch:
        return kernel()(*arguments)
    while half := len(means) // 2:
        trial = deepcopy(state)
        try:
            position = kernel()(*compiled, rules, means[:half], restarts[:half], position, *trial)
        except Exception:
            means, restarts = means[:half], restarts[:half]
        else:
            state, means, restarts = trial, means[half:], restarts[half:]
    plain = [*_plain_plugs(run), rules, means, restarts, position, *state]
    with _noting_returns(run, returns):
        return advance(*plain)


@contextmanager
def _noting_returns(run: Run, places: list[str]) -> Iterator[None]:
    """Note each line from which a user's function returns. A bad answer has no traceback there."""
    codes = {own.function.__code__ for part in run.custom_parts() for own in part.use.functions}

    def note(frame: FrameType, event: str, _: object) -> Any:
        if event == "return":
            places.append(f"{frame.f_code.co_filename}, line {frame.f_lineno}")
        return note if frame.f_code in codes else None

    before = sys.gettrace()
    sys.settrace(note)
    try:
        yield
    finally:
        sys.settrace(before)


def _plain_plugs(run: Run) -> list[Any]:
    """Python must not call a compiled plug, which has no wrapper for that."""
    select, learn, *watching, deal, drift = (plug.py_func for plug in plugs(run))
    if isinstance(policy := run.policy, CustomPolicy):
        select, own_learn = policy.use.plain_plugs(policy.parameters)
        learn = own_learn or learn
    if isinstance(run.payment, CustomPayment):
        deal = run.payment.use.plain_plugs(run.payment.parameters)
    if isinstance(run.drift, CustomDrift):
        drift = run.drift.use.plain_plugs(run.drift.parameters)
    return [select, learn, *watching, deal, drift]
