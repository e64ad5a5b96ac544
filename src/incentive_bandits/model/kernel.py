"""The step loop, shared by every policy.

The policy, any detector, the payment rule and the drift arrive as compiled functions, so the loop
is compiled only once. Each call serves a whole block of repetitions, so its cost is negligible.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from incentive_bandits.model import board as plugs
from incentive_bandits.model.board import Board, Clock, Floats
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.feedback import draw_rewards, look_up, pay, project, report
from incentive_bandits.model.jit import FROM_PYTHON, compiled
from incentive_bandits.model.ledger import TRACED, Ledger, accumulate, record
from incentive_bandits.model.memory import (
    History,
    clear_marked,
    count_step,
    forget,
    new_history,
    remember,
    slide,
)
from incentive_bandits.model.ratings import Ratings, new_ratings, rate

Select = Callable[[Board, Clock, np.random.Generator], None]
Learn = Callable[[Board, Clock], None]


class Rules(NamedTuple):
    batch: int  # σ, or the horizon
    discount: float  # γ, or 1
    watched: bool  # whether there is a detector
    deals: bool  # whether the user has a payment rule
    gaussian: bool
    sd: float
    projection: int
    payment_parameters: Floats
    drift_parameters: Floats


START = (0, 0, 0, False)
"""Where a block stands between two calls: the steps taken, the clock's step, the next point of the
curves, and whether the lanes are ragged. numba can crash on returning a NamedTuple at Ctrl-C."""


def advance(
    select: Select,
    learn: Learn,
    force: Select,
    detect: Learn,
    deal: Callable[[Board, Floats, int, np.random.Generator], None],
    drift: Callable[[Floats, Floats, int, Floats], None],
    rules: Rules,
    true_means: Floats,
    restarts: NDArray[np.bool_],
    position: tuple[int, int, int, bool],
    board: Board,
    history: History,
    ratings: Ratings,
    ledger: Ledger,
    scratch: Floats,
    policy_rng: np.random.Generator,
    reward_rng: np.random.Generator,
    payment_rng: np.random.Generator,
) -> tuple[int, int, int, bool]:
    """Take one step in every lane for each row of `true_means`."""
    done, step, point, ragged = position
    board, history, ratings, ledger, scratch = borrowed((board, history, ratings, ledger, scratch))
    arms, paid, feedback = board.arms, board.paid, board.feedback
    mu, reward, bias = scratch[0], scratch[1], scratch[2]

    for row in range(len(true_means)):
        if restarts[row]:
            forget(board, history)
            step, ragged = 0, False
        step += 1
        clock = Clock(step, rules.batch, rules.discount, ragged)

        # 1. The principal picks an arm.
        select(board, clock, policy_rng)
        if rules.watched:
            force(board, clock, policy_rng)

        # 2. It pays the gap to the arm that looks best to the agent.
        pay(board.ratings, arms, paid)
        if rules.deals:  # A user's rule may pay another sum, and the agent may take another arm.
            deal(board, rules.payment_parameters, done + 1, payment_rng)

        # 3. The agent gets the true reward.
        best = look_up(true_means[row], arms, mu)
        draw_rewards(mu, rules.gaussian, rules.sd, reward_rng, reward)

        # 4. The payment biases what the agent reports.
        drift(paid, rules.drift_parameters, done + 1, bias)
        report(reward, bias, rules.projection, feedback)
        if len(ratings.means):
            rate(ratings, arms, feedback)

        # 5. The policy learns from the report alone, and it or a detector may make arms forget.
        if len(history.past_arms):
            slide(board, history, step)
        else:
            remember(board, history, rules.discount)
        learn(board, clock)
        if rules.watched:
            detect(board, clock)
        count_step(board.n, board.left_arm, rules.discount)
        ragged |= clear_marked(board, history, clock)

        accumulate(ledger.totals, paid, best, mu, project(best, rules.projection), feedback)
        if len(ledger.trace):
            for lane in range(len(arms)):
                traced = (float(arms[lane]), paid[lane], reward[lane], bias[lane], feedback[lane])
                for quantity in range(len(TRACED)):
                    ledger.trace[done, quantity, lane] = traced[quantity]
        done += 1
        if done == ledger.steps[point]:
            record(ledger, point, feedback)
            point += 1
    return done, step, point, ragged


@cache
def kernel() -> Any:
    """`advance`, compiled."""
    vector, matrix, cube = np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2, 2))
    functions = (plugs.SELECT, plugs.LEARN, plugs.SELECT, plugs.LEARN, plugs.DEAL, plugs.DRIFT)
    position = numba.typeof(START)
    signature = position(
        *map(numba.types.FunctionType, functions),
        numba.typeof(Rules(1, 1.0, True, True, True, 1.0, 0, vector, vector)),
        numba.typeof(matrix),
        numba.boolean[::1],
        position,
        plugs.BOARD,
        numba.typeof(new_history(2, 2, 2)),
        numba.typeof(new_ratings(2, 2, 2)),
        numba.typeof(Ledger(matrix, np.zeros(2, dtype=np.int64), matrix, matrix, cube)),
        numba.typeof(matrix),
        plugs.GENERATOR,
        plugs.GENERATOR,
        plugs.GENERATOR,
    )
    return compiled(advance, signature, FROM_PYTHON)
