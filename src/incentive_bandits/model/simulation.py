"""Driving the step loop over blocks of repetitions and stretches of steps, in bounded memory."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from incentive_bandits.model.board import Floats, new_board
from incentive_bandits.model.feedback import PROJECTIONS, Gaussian
from incentive_bandits.model.kernel import Position, Rules, kernel
from incentive_bandits.model.ledger import TRACED, Ledger
from incentive_bandits.model.memory import new_history
from incentive_bandits.model.outcome import CURVES, TOTALS, Outcome
from incentive_bandits.model.run import Run
from incentive_bandits.support.errors import InputError

# Blocks have their own streams, so these two decide which draws a repetition gets.
MAX_LANES = 256
BLOCK_BYTES = 2**26

STRETCH_CELLS = 2**16


def simulate_run(
    run: Run,
    progress: Callable[[int], object] = lambda steps: None,
    trace: Floats | None = None,
) -> Outcome:
    """Simulate `run`, telling `progress` of each further number of steps taken.

    `trace`, of shape [step, quantity of TRACED, repetition], receives every step of every
    repetition.
    """
    select, learn = run.policy.functions()
    advance = kernel()
    plugs = select, learn, run.drift.function()
    rules, window, arms = _rules(run), _window(run), run.environment.arm_count()
    parameters = np.array(run.policy.constants(), dtype=np.float64)
    stretch = max(1, STRETCH_CELLS // arms)

    @lru_cache(maxsize=1)
    def true_means(done: int) -> Floats:
        steps = np.arange(done + 1, min(done + stretch, run.horizon) + 1)
        return np.ascontiguousarray(run.environment.means_at(steps, run.horizon))

    steps = run.curve_steps()
    totals = np.empty((len(TOTALS), run.repetitions))
    mean, scatter = np.zeros((len(steps), len(CURVES))), np.zeros((len(steps), len(CURVES)))
    for block, members in enumerate(blocks(run)):
        lanes = members.stop - members.start
        board = new_board(arms, lanes, run.policy.memory_rows(), parameters)
        history = new_history(arms, lanes, window)
        traced = np.zeros((0 if trace is None else run.horizon, len(TRACED), lanes))
        ledger = Ledger(np.zeros((len(TOTALS), lanes)), steps, mean, scatter, members.start, traced)
        generators, position = run.generators(block), Position(0, 0.0, 0)
        while position.done < run.horizon:
            means = true_means(position.done)
            state = position, board, history, ledger
            try:
                position = advance(*plugs, rules, means, *state, *generators)
            except InputError:
                raise
            except Exception as error:  # Built-in policies and drifts raise nothing.
                problem = f"your policy or drift raised {type(error).__name__}: {error}."
                if isinstance(error, IndexError) and not run.policy.memory_rows():
                    problem += " bandit.memory is empty unless you use Policy(..., memory=ROWS)."
                raise InputError(problem) from None
            progress(len(means) * lanes)
        totals[:, members] = ledger.totals
        if trace is not None:
            trace[:, :, members] = traced

    if not (np.isfinite(totals).all() and np.isfinite(scatter).all()):
        raise InputError(
            "the feedback overflowed, because each payment inflates the next. "
            "Lower the drift's slope, cap it (kind: saturating) or set a projection."
        )
    pairs = run.repetitions * (run.repetitions - 1)
    se = np.sqrt(scatter / pairs) if pairs else np.full_like(mean, np.nan)
    return Outcome(totals, steps, mean, se)


def blocks(run: Run) -> list[slice]:
    """The repetitions that advance side by side."""
    lane_bytes = 8 * run.environment.arm_count() * (5 + run.policy.memory_rows())
    lanes = min(MAX_LANES, max(1, BLOCK_BYTES // (lane_bytes + 10 * _window(run))))
    starts = range(0, run.repetitions, lanes)
    return [slice(start, min(start + lanes, run.repetitions)) for start in starts]


def _batch(run: Run) -> int:
    return min(run.policy.restart_every or run.horizon, run.horizon)


def _window(run: Run) -> int:
    """τ, or 0 if nothing would ever leave the window."""
    window = getattr(run.policy, "tau", None) or 0
    return window if window < _batch(run) else 0


def _rules(run: Run) -> Rules:
    return Rules(
        batch=_batch(run),
        discount=getattr(run.policy, "gamma", None) or 1.0,
        gaussian=isinstance(run.noise, Gaussian),
        sd=getattr(run.noise, "sd", 0.0),
        projection=PROJECTIONS.index(run.projection),
        drift_parameters=np.array(run.drift.constants(), dtype=np.float64),
    )
