"""One progress bar for a whole run, weighted by work."""

import shutil
import sys
from collections.abc import Mapping

from tqdm import tqdm

from incentive_bandits.dag.simulate import Pack, work

# Rough times, which only have to be right beside each other.
OTHER_JOB = 0.5
"""Seconds for a job that simulates nothing."""
_NANOSECONDS = {"beta": 35, "frugal": 25, "klucb": 15, "gaussian": 8, "inverse_count": 8}
_PLAIN, _TEST_FOR_CHANGE = 6, 15

_WORDS = "{percentage:3.0f}% done in {elapsed}, about {remaining} left"


def seconds(pack: Pack) -> float:
    total = 0.0
    for run in pack.values():
        each = _NANOSECONDS.get(getattr(run.policy, "posterior", run.policy.kind), _PLAIN)
        total += work(run) * (each + _TEST_FOR_CHANGE * bool(run.policy.restart_on)) / 1e9
    return total


class Progress:
    """Without a terminal, it prints a line for each fifth of the work."""

    def __init__(self, jobs: int, simulations: Mapping[str, Pack]) -> None:
        self._seconds = {file: seconds(pack) for file, pack in simulations.items()}
        self._total = sum(self._seconds.values()) + OTHER_JOB * max(0, jobs - len(simulations))
        self._lines = not sys.stderr.isatty()
        self._bar = tqdm(
            total=self._total,
            bar_format=_WORDS if self._lines else f"{{bar}} {_WORDS}",
            delay=float("inf") if self._lines else 0,
            smoothing=0,
            leave=False,
            # tqdm would show nothing on a terminal that gives its size as 0.
            ncols=None if self._lines else min(80, shutil.get_terminal_size().columns - 1),
            nrows=24,
        )

    def finished(self, output: str) -> None:
        bar, before = self._bar, self._fifths()
        bar.update(min(self._seconds.get(output, OTHER_JOB), self._total - bar.n))
        if self._lines and before < self._fifths() < 5 and bar.format_dict["elapsed"] > 2:
            print(bar, file=sys.stderr, flush=True)

    def make_room(self) -> None:
        """For another message. The next job to finish draws the bar again."""
        if not self._lines:
            self._bar.clear()

    def close(self) -> None:
        self._bar.close()

    def _fifths(self) -> int:
        return int(5 * self._bar.n / self._total + 1e-9)
