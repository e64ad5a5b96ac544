"""One lane of the board, as a user's function sees it."""

from typing import Any

import numba
from numba.extending import register_jitable

from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.borrowing import borrowed, owned, read_only
from incentive_bandits.model.jit import INLINED
from incentive_bandits.model.plug.interface import Bandit

_READ_ONLY = numba.types.Array(numba.float64, 1, "A", readonly=True)
_TYPES = {
    "arms": numba.int64,
    "step": numba.int64,
    "batch": numba.int64,
    "n": numba.float64,
    "counts": _READ_ONLY,
    "means": _READ_ONLY,
    "memory": numba.float64[:, :],
    "paid": numba.float64,
    "clear": numba.boolean[:],
    "ratings": _READ_ONLY,
}
BANDIT = numba.types.NamedTuple([_TYPES[field] for field in Bandit._fields], Bandit)
WRITABLE_BANDIT = numba.types.NamedTuple(
    [numba.float64[:] if kind == _READ_ONLY else kind for kind in BANDIT], Bandit
)


@register_jitable(**INLINED)  # type: ignore[untyped-decorator]
def arrays_of(board: Board) -> tuple[Any, ...]:
    counts, means = read_only(borrowed(board.counts)), read_only(borrowed(board.means))
    ratings = read_only(borrowed(board.ratings))
    lanes = borrowed(board.n), borrowed(board.origin), borrowed(board.paid)
    return counts, means, ratings, borrowed(board.memory), borrowed(board.clear), lanes


@register_jitable(**INLINED)  # type: ignore[untyped-decorator]
def lasting_arrays_of(board: Board) -> tuple[Any, ...]:
    """For code that calls Python, which may keep a view after the run has ended."""
    counts, means, ratings, memory, clear, lanes = arrays_of(board)
    return owned(counts), owned(means), owned(ratings), owned(memory), owned(clear), lanes


@register_jitable(**INLINED)  # type: ignore[untyped-decorator]
def view(arrays: tuple[Any, ...], clock: Clock, lane: int) -> Bandit:
    counts, means, ratings, memory, clear, (n, origin, paid) = arrays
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
        ratings[:, lane],
    )
