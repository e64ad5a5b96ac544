"""The counts and means that every policy keeps: whole, discounted or over a window."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from incentive_bandits.model.board import Board, Clock, Floats, Ints
from incentive_bandits.model.jit import helper

FORGOTTEN = -1  # In the ring, in place of an arm.


class History(NamedTuple):
    """What lies behind a board's means."""

    sums: Floats  # [arm, lane] of feedback
    residues: Floats  # [arm, lane] rounding errors of the windowed sums
    past_arms: NDArray[np.int16]  # [slot, lane] a ring of the last τ steps; empty without a window
    past_feedback: Floats  # [slot, lane]


def new_history(arms: int, lanes: int, window: int) -> History:
    return History(
        np.zeros((arms, lanes)),
        np.zeros((arms, lanes)),
        np.zeros((window, lanes), dtype=np.int16),
        np.zeros((window, lanes)),
    )


@helper
def forget(board: Board, history: History) -> None:
    """Restart every lane. The ring needs no clearing: each slot is written before it is read."""
    for lane in range(len(board.arms)):
        board.n[lane], board.origin[lane] = 0.0, 0
    for arm in range(len(board.counts)):
        for lane in range(len(board.arms)):
            board.counts[arm, lane] = board.means[arm, lane] = 0.0
            history.sums[arm, lane] = history.residues[arm, lane] = 0.0
    board.memory.fill(0.0)
    board.notes.fill(0.0)
    board.watch.fill(0.0)


@helper
def clear_marked(board: Board, history: History, clock: Clock) -> bool:
    """Make the arms that are marked in `board.clear` forget, and tell whether there were any.

    What `board.kept` holds is a plain count and sum, so under a discount or a window it is dropped.
    """
    marked = 0
    for arm in range(len(board.counts)):
        for lane in range(len(board.arms)):
            marked += 1 if board.clear[arm, lane] else 0
    if not marked:
        return False
    plain = clock.discount == 1.0 and len(history.past_arms) == 0
    for lane in range(len(board.arms)):
        cleared, n = 0, 0.0
        for arm in range(len(board.counts)):
            if board.clear[arm, lane]:
                count = board.kept[0, arm, lane] if plain else 0.0
                total = board.kept[1, arm, lane] if plain else 0.0
                board.counts[arm, lane], history.sums[arm, lane] = count, total
                board.means[arm, lane] = total / count if count > 0 else 0.0
                history.residues[arm, lane] = 0.0
                for slot in range(len(history.past_arms)):
                    if history.past_arms[slot, lane] == arm:
                        history.past_arms[slot, lane] = FORGOTTEN
                board.kept[0, arm, lane] = board.kept[1, arm, lane] = 0.0
                board.clear[arm, lane] = False
                cleared += 1
            n += board.counts[arm, lane]
        if cleared:
            board.n[lane] = n
        if cleared == len(board.counts):
            board.origin[lane] = clock.step
    return True


@helper
def remember(board: Board, history: History, discount: float) -> None:
    """Multiply all counts and sums by γ, then add this step's feedback."""
    counts, sums = board.counts, history.sums
    for arm in range(len(counts)):
        for lane in range(len(board.arms)):
            pulled = board.arms[lane] == arm
            feedback = board.feedback[lane]
            count = discount * counts[arm, lane] + (1.0 if pulled else 0.0)
            total = discount * sums[arm, lane] + (feedback if pulled else 0.0)
            counts[arm, lane] = count
            sums[arm, lane] = total
            board.means[arm, lane] = total / count if count > 0 else 0.0


@helper
def slide(board: Board, history: History, step: int) -> None:
    """Add this step's feedback, and drop that of τ steps ago.

    The sums carry their rounding errors along. Otherwise feedback that has left the window
    would leave a trace in the last bits, and decide what should be a tie.
    """
    counts, sums, residues = board.counts, history.sums, history.residues
    window = len(history.past_arms)
    slot = (step - 1) % window
    for lane in range(len(board.arms)):
        board.left_arm[lane] = history.past_arms[slot, lane] if step > window else FORGOTTEN
        history.past_arms[slot, lane] = board.arms[lane]
    for lane in range(len(board.arms)):
        board.left_feedback[lane] = history.past_feedback[slot, lane]
        history.past_feedback[slot, lane] = board.feedback[lane]
    for arm in range(len(counts)):
        for lane in range(len(board.arms)):
            enters, leaves = board.arms[lane] == arm, board.left_arm[lane] == arm
            new, old = board.feedback[lane], board.left_feedback[lane]
            count = counts[arm, lane] + (1.0 if enters else 0.0) - (1.0 if leaves else 0.0)
            total, first_error = two_sum(sums[arm, lane], new if enters else 0.0)
            total, second_error = two_sum(total, -old if leaves else 0.0)
            residue = residues[arm, lane] + (first_error + second_error)
            counts[arm, lane] = count
            sums[arm, lane] = total if count > 0 else 0.0
            residues[arm, lane] = residue if count > 0 else 0.0
        for lane in range(len(board.arms)):
            count, total = counts[arm, lane], sums[arm, lane] + residues[arm, lane]
            board.means[arm, lane] = total / count if count > 0 else 0.0


@helper
def count_step(n: Floats, left_arm: Ints, discount: float) -> None:
    """Bring each lane's sum of the counts up to date."""
    for lane in range(len(n)):
        n[lane] = discount * n[lane] + (1.0 if left_arm[lane] < 0 else 0.0)


@helper
def two_sum(a: float, b: float) -> tuple[float, float]:
    """Knuth's error-free addition: the rounded sum, and what the rounding lost."""
    total = a + b
    b_part = total - a
    return total, (a - (total - b_part)) + (b - b_part)
