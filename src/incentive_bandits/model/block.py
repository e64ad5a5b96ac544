"""Driving the step loop over one block of repetitions, a stretch of steps at a time."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from incentive_bandits.model.board import Floats, Room, new_board
from incentive_bandits.model.detector import Detector, Oracle
from incentive_bandits.model.feedback import GAP, PROJECTIONS, Gaussian
from incentive_bandits.model.kernel import START, Rules, kernel
from incentive_bandits.model.ledger import TRACED, Ledger
from incentive_bandits.model.memory import new_history
from incentive_bandits.model.outcome import CURVES, TOTALS
from incentive_bandits.model.ratings import new_ratings
from incentive_bandits.model.run import Run
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.threads import Progress

# Blocks have their own streams, so these decide which draws a repetition gets.
MAX_LANES = 256
BLOCK_BYTES = 2**26

STRETCH_CELLS = 2**14


class UsersFault(Exception):
    """A user's code raised `error` in a block, at one of the steps after `done`, up to `until`."""

    def __init__(self, error: Exception, block: int, lanes: int, done: int, until: int) -> None:
        super().__init__(error, block, lanes, done, until)
        self.error, self.block, self.lanes = error, block, lanes
        self.done, self.until = done, until


def blocks(run: Run) -> list[slice]:
    """The repetitions that advance side by side."""
    lane_bytes = 8 * run.environment.arm_count() * (5 + sum(room(run)))
    lane_bytes += 8 * _rated_arms(run) * (4 + run.kept_reports())
    lanes = min(MAX_LANES, max(1, BLOCK_BYTES // (lane_bytes + 10 * _window(run))))
    starts = range(0, run.repetitions, lanes)
    return [slice(start, min(start + lanes, run.repetitions)) for start in starts]


def room(run: Run) -> Room:
    detector = run.policy.restart_on
    watch = detector.cells() if isinstance(detector, Detector) else 0
    return Room(run.policy.memory_rows(), run.policy.note_cells(), watch)


def plugs(run: Run) -> tuple[Any, ...]:
    """The run's compiled functions. Without a detector, the loop never calls the second pair."""
    policy, detector = run.policy.functions(), run.policy.restart_on
    watching = detector.functions() if isinstance(detector, Detector) else policy
    return *policy, *watching, run.payment.function(), run.drift.function()


def simulate_block(
    run: Run,
    block: int,
    lanes: int,
    progress: Progress,
    traced: bool = False,
    until: int = 0,
    stepper: Callable[..., Any] | None = None,
) -> Ledger:
    """Simulate to the horizon, or as far as the step `until`.

    `progress` is told of each further number of steps taken, and may raise to stop the run.
    `stepper` takes the place of the compiled step loop.
    """
    functions, advance, rules = plugs(run), stepper or kernel(), _rules(run)
    arms, detector, last = run.environment.arm_count(), run.policy.restart_on, until or run.horizon
    thresholds = detector.thresholds(run.horizon, arms) if isinstance(detector, Detector) else []
    constants = (np.array(c, dtype=np.float64) for c in (run.policy.constants(), thresholds))
    steps = run.curve_steps()
    ledger = Ledger(
        totals=np.zeros((len(TOTALS), lanes)),
        steps=steps,
        mean=np.zeros((len(steps), len(CURVES))),
        scatter=np.zeros((len(steps), len(CURVES))),
        trace=np.zeros((last if traced else 0, len(TRACED), lanes)),
    )
    ratings = new_ratings(_rated_arms(run), lanes, run.kept_reports())
    board = new_board(arms, lanes, room(run), ratings.means, *constants)
    history, scratch = new_history(arms, lanes, _window(run)), np.zeros((3, lanes))
    state = board, history, ratings, ledger, scratch, *run.generators(block)
    position, stretch = START, max(1, STRETCH_CELLS // arms)
    for done in range(0, last, stretch):
        means, restarts = _stretch(run, done, min(done + stretch, last))
        try:
            with np.errstate(all="ignore"):  # Uncompiled, numpy would warn of 0 / 0.
                position = advance(*functions, rules, means, restarts, position, *state)
        except InputError:
            raise
        except Exception as error:  # Built-in policies and drifts raise nothing.
            raise UsersFault(error, block, lanes, done, done + len(means)) from None
        progress(len(means) * lanes)
    return ledger


def _stretch(run: Run, done: int, last: int) -> tuple[Floats, NDArray[np.bool_]]:
    """The true means at the steps after `done`, and whether every lane restarts before each."""
    steps = np.arange(done + 1, last + 1)
    means = np.ascontiguousarray(run.environment.means_at(steps, run.horizon))
    restarts = (steps - 1) % run.batch() == 0
    if isinstance(oracle := run.policy.restart_on, Oracle):
        before = run.environment.means_at(np.array([max(done, 1)]), run.horizon)
        restarts |= oracle.restarts(np.vstack([before, means]))
    return means, restarts


def _window(run: Run) -> int:
    """τ, or 0 if nothing would ever leave the window."""
    window = run.policy.tau or 0
    return window if window < run.batch() else 0


def _rated_arms(run: Run) -> int:
    return 0 if run.agents_see == "policy" else run.environment.arm_count()


def _rules(run: Run) -> Rules:
    return Rules(
        batch=run.batch(),
        discount=run.policy.gamma or 1.0,
        watched=isinstance(run.policy.restart_on, Detector),
        deals=run.payment != GAP,
        gaussian=isinstance(run.noise, Gaussian),
        sd=getattr(run.noise, "sd", 0.0),
        projection=PROJECTIONS.index(run.projection),
        payment_parameters=np.array(run.payment.constants(), dtype=np.float64),
        drift_parameters=np.array(run.drift.constants(), dtype=np.float64),
    )
