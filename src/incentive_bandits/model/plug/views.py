"""One lane of the board, as a user's function sees it."""

from typing import Any

import numba
from numba.extending import register_jitable

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.borrowing import borrowed, owned, read_only
from incentive_bandits.model.plug.interface import Bandit

_READ_ONLY = numba.types.Array(numba.float64, 1, "A", readonly=True)
_NUMBERS = [numba.int64, numba.int64, numba.int64, numba.float64]
BANDIT = numba.types.NamedTuple(
    [*_NUMBERS, _READ_ONLY, _READ_ONLY, numba.float64[:, :], numba.float64, numba.boolean[:]],
    Bandit,
)


_INLINE = {"forceinline": True}


@register_jitable(**_INLINE)  # type: ignore[untyped-decorator]
def arrays_of(board: Board) -> tuple[Any, ...]:
    counts, means = read_only(borrowed(board.counts)), read_only(borrowed(board.means))
    lanes = borrowed(board.n), borrowed(board.origin), borrowed(board.paid)
    return counts, means, borrowed(board.memory), borrowed(board.clear), lanes


@register_jitable(**_INLINE)  # type: ignore[untyped-decorator]
def lasting_arrays_of(board: Board) -> tuple[Any, ...]:
    """For code that calls Python, which may keep a view after the run has ended."""
    counts, means, memory, clear, lanes = arrays_of(board)
    return owned(counts), owned(means), owned(memory), owned(clear), lanes


@register_jitable(**_INLINE)  # type: ignore[untyped-decorator]
def view(arrays: tuple[Any, ...], clock: Clock, lane: int) -> Bandit:
    counts, means, memory, clear, (n, origin, paid) = arrays
    return Bandit(
        len(counts),
        int(clock.step - origin[lane]),
        clock.batch,
        float(n[lane]),
        counts[:, lane],
        means[:, lane],
        memory[:, :, lane],
        float(paid[lane]),
        clear[:, lane],
    )
