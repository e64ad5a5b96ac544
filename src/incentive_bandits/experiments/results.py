"""An experiment's results, as users hold them."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.display import html
from incentive_bandits.experiments.frames import Frames
from incentive_bandits.experiments.summary import summary_table
from incentive_bandits.model import store
from incentive_bandits.support.files import user_path

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHOWN_RUNS = 60


class Results(Frames):
    """What `simulate` and `load_results` return: `summary`, `curves` and `totals`."""

    def __repr__(self) -> str:
        return summary_table(self, SHOWN_RUNS).text() + self._more()

    def _repr_html_(self) -> str:
        table = summary_table(self, SHOWN_RUNS)
        return html.render("experiments/table.html.jinja", table=table, more=self._more()).decode()

    def _more(self) -> str:
        more = len(self._records) - SHOWN_RUNS
        return f"\nand {more:,} more runs, which `summary` has." if more > 0 else ""

    def plot(self) -> "Figure":
        """The totals against the first swept setting or, without a sweep, against time."""
        from incentive_bandits.experiments import plots  # seaborn is slow to import.

        if self._swept:
            return plots.draw_sweep(self.summary, self._swept)
        return plots.draw_curves(self.curves, self._swept)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the files that `incentive-bandits run` writes."""
        from incentive_bandits.experiments import export

        export.save(self, user_path(folder))


def load_results(folder: str | os.PathLike[str]) -> Results:
    """Reopen a folder written by `Results.save`, `incentive-bandits run` or the workflow."""
    # Earlier releases saved "~/x" under a folder named ~.
    literal = Path(folder).exists() and not user_path(folder).exists()
    return Results(store.load((Path(folder) if literal else user_path(folder)) / "results.npz"))
