"""The step loop, shared by every policy.

The policy and the drift arrive as compiled functions, so the loop itself is compiled only once.
Each call serves a whole block of repetitions, which makes its cost negligible.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np

from incentive_bandits.model import board as plugs
from incentive_bandits.model.board import Board, Clock, Floats
from incentive_bandits.model.feedback import draw_rewards, look_up, pay, project, report
from incentive_bandits.model.jit import compiled
from incentive_bandits.model.ledger import TRACED, Ledger, accumulate, record
from incentive_bandits.model.memory import History, forget, new_history, remember, slide


class Rules(NamedTuple):
    batch: int  # σ, or the horizon
    discount: float  # γ, or 1
    gaussian: bool
    sd: float
    projection: int
    drift_parameters: Floats


class Position(NamedTuple):
    """Where a block stands between two calls."""

    done: int  # steps taken
    n: float  # the sum of the counts
    point: int  # the next point of the curves


def advance(
    select: Callable[[Board, Clock, np.random.Generator], None],
    learn: Callable[[Board, Clock], None],
    drift: Callable[[Floats, Floats, Floats], None],
    rules: Rules,
    true_means: Floats,
    position: Position,
    board: Board,
    history: History,
    ledger: Ledger,
    policy_rng: np.random.Generator,
    reward_rng: np.random.Generator,
) -> Position:
    """Take one step in every lane for each row of `true_means`."""
    done, n, point = position
    arms, feedback, totals = board.arms, board.feedback, ledger.totals
    lanes, window = len(arms), len(history.past_arms)
    paid, mu, reward, bias = np.empty(lanes), np.empty(lanes), np.empty(lanes), np.empty(lanes)

    for row in range(len(true_means)):
        if done % rules.batch == 0:
            forget(board, history)
            n = 0.0
        clock = Clock(done % rules.batch + 1, n, rules.batch)

        # 1. The principal picks an arm.
        select(board, clock, policy_rng)

        # 2. It pays the gap to the greedy arm.
        pay(board, paid)

        # 3. The agent gets the true reward.
        best = look_up(true_means[row], arms, mu)
        draw_rewards(mu, rules.gaussian, rules.sd, reward_rng, reward)

        # 4. The payment biases what the agent reports.
        drift(paid, rules.drift_parameters, bias)
        report(reward, bias, rules.projection, feedback)

        # 5. The policy learns from the report alone.
        if window:
            slide(board, history, clock.step)
            n = min(n + 1, window)
        else:
            remember(board, history, rules.discount)
            n = rules.discount * n + 1
        learn(board, clock)

        accumulate(totals, paid, best, mu, project(best, rules.projection), feedback)
        if len(ledger.trace):
            for lane in range(lanes):
                traced = (float(arms[lane]), paid[lane], reward[lane], bias[lane], feedback[lane])
                for quantity in range(len(TRACED)):
                    ledger.trace[done, quantity, lane] = traced[quantity]
        done += 1
        if done == ledger.steps[point]:
            record(ledger, point, feedback)
            point += 1
    return Position(done, n, point)


@cache
def kernel() -> Any:
    """`advance`, compiled."""
    vector, matrix, cube = np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2, 2))
    position = numba.typeof(Position(0, 0.0, 0))
    signature = position(
        *(numba.types.FunctionType(plug) for plug in (plugs.SELECT, plugs.LEARN, plugs.DRIFT)),
        numba.typeof(Rules(1, 1.0, True, 1.0, 0, vector)),
        numba.typeof(matrix),
        position,
        plugs.BOARD,
        numba.typeof(new_history(2, 2, 2)),
        numba.typeof(Ledger(matrix, np.zeros(2, dtype=np.int64), matrix, matrix, 0, cube)),
        plugs.GENERATOR,
        plugs.GENERATOR,
    )
    return compiled(advance, signature)
