"""A run's outcome from its blocks, in bounded memory and whatever threads simulate them."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from incentive_bandits.model.block import blocks, simulate_block
from incentive_bandits.model.board import Floats
from incentive_bandits.model.ledger import Ledger, merge
from incentive_bandits.model.outcome import CURVES, TOTALS, Outcome
from incentive_bandits.model.replay import explaining
from incentive_bandits.model.run import Run
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.threads import Progress


def simulate_run(run: Run, trace: Floats | None = None) -> Outcome:
    """Simulate `run` in this thread.

    `trace`, of shape [step, quantity of TRACED, repetition], receives every step of every
    repetition.
    """
    ledgers = (task(lambda steps: None) for task in tasks(run, traced=trace is not None))
    return outcome_of(run, ledgers, trace)


def tasks(run: Run, traced: bool = False) -> Iterator[Callable[[Progress], Ledger]]:
    """One for each block. They are independent of each other."""
    for block, members in enumerate(blocks(run)):
        yield partial(simulate_block, run, block, members.stop - members.start, traced=traced)


def outcome_of(run: Run, ledgers: Iterable[Ledger], trace: Floats | None = None) -> Outcome:
    """Take the run's blocks from `ledgers`, in order, so that no number depends on the threads."""
    steps = run.curve_steps()
    totals = np.empty((len(TOTALS), run.repetitions))
    mean, scatter = np.zeros((len(steps), len(CURVES))), np.zeros((len(steps), len(CURVES)))
    for members, ledger in zip(blocks(run), _explaining(run, ledgers), strict=False):
        with np.errstate(all="ignore"):  # An overflow is reported below.
            merge(mean, scatter, members.start, ledger)
        totals[:, members] = ledger.totals
        if trace is not None:
            trace[:, :, members] = ledger.trace

    if not (np.isfinite(totals).all() and np.isfinite(scatter).all()):
        raise InputError(
            "the feedback overflowed, because each payment inflates the next. "
            "Lower the drift's slope, cap it (kind: saturating) or set a projection."
        )
    pairs = run.repetitions * (run.repetitions - 1)
    se = np.sqrt(scatter / pairs) if pairs else np.full_like(mean, np.nan)
    return Outcome(totals, steps, mean, se)


def _explaining(run: Run, ledgers: Iterable[Ledger]) -> Iterator[Ledger]:
    """A failure is replayed once, here, however many threads have met it."""
    with explaining(run):
        for ledger in ledgers:  # noqa: UP028  `yield from` would close what later runs still need.
            yield ledger
