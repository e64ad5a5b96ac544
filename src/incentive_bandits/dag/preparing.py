"""What comes before the simulations: compiling, and a trial of users' own code."""

import pickle
from functools import cache
from multiprocessing.reduction import ForkingPickler
from typing import Any

from incentive_bandits.model.block import plugs
from incentive_bandits.model.jit import UNCOMPILED
from incentive_bandits.model.kernel import kernel
from incentive_bandits.model.plug.custom import UserCode, UserDrift, UserPayment, UserPolicy
from incentive_bandits.model.repeatable import trial
from incentive_bandits.model.replay import explaining
from incentive_bandits.model.run import Run
from incentive_bandits.support import fingerprint
from incentive_bandits.support.capture import captured
from incentive_bandits.support.errors import InputError

STEP_LOOP = f"step_loop-{fingerprint.of_modules(kernel.__module__)[:16]}"


def part_of(run: Run) -> str:
    """A name for the built-in code that the run needs compiled, beside the step loop."""
    return f"{run.policy.kind}-{fingerprint.of_modules(*run.module_names())[:16]}"


def compile_part(run: Run | None) -> None:
    """Fill numba's cache with the run's own functions or, without a run, with the step loop."""
    if run:
        plugs(run)
    else:
        kernel()


def users_code(run: Run) -> str:
    """Runs for which this is the same need only one trial."""
    return repr([(part.code(), part.parameters) for part in run.custom_parts()])


def try_out(run: Run) -> None:
    """Compile a user's code and take a few steps. What it prints is shown only if it fails."""
    if UNCOMPILED:  # A trial would stop at the user's breakpoints.
        return
    try:
        with captured() as printed, explaining(run):
            trial(run)
    except InputError:
        print(printed.getvalue(), end="")
        raise


def _sent(code: UserCode) -> tuple[Any, ...]:
    return _received, (pickle.dumps(code),)


@cache
def _received(pickled: bytes) -> Any:
    """A worker loads and compiles each of the user's files once, for all of its jobs."""
    return pickle.loads(pickled)


ForkingPickler.register(UserPolicy, _sent)
ForkingPickler.register(UserPayment, _sent)
ForkingPickler.register(UserDrift, _sent)
