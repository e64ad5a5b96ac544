"""An experiment's results, as users hold them."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.experiments.frames import Frames
from incentive_bandits.model import store

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Results(Frames):
    """What `simulate` and `load_results` return: `summary`, `curves` and `totals`."""

    def plot(self) -> "Figure":
        """The totals against the first swept setting or, without a sweep, against time."""
        from incentive_bandits.experiments import plots  # seaborn is slow to import.

        if self._swept:
            return plots.draw_sweep(self.summary, self._swept)
        return plots.draw_curves(self.curves, self._swept)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the files that `incentive-bandits run` writes."""
        from incentive_bandits.experiments import export

        export.save(self, Path(folder))


def load_results(folder: str | os.PathLike[str]) -> Results:
    """Reopen a folder written by `Results.save`, `incentive-bandits run` or the workflow."""
    return Results(store.load(Path(folder) / "results.npz"))
