"""An experiment's results, as users hold them."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.display import html
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.experiments.drawing import Drawing
from incentive_bandits.experiments.frames import Frames
from incentive_bandits.experiments.summary import summary_table
from incentive_bandits.model import store
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import user_path
from incentive_bandits.support.fingerprint import EDITED

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHOWN_RUNS = 60


class Results(Frames):
    """What `simulate` and `load_results` return. Printing it shows the summary.

    The three totals are `compensation`, `pseudo_regret` and `feedback_regret`. Each DataFrame ends
    with a column for each swept setting.

    Attributes:
        summary: Each total's mean and standard error (`se`) at the horizon.
        curves: The same for the running totals and the feedback, at each step `t`.
        totals: The three totals of every repetition.
        labels: A dict from each policy's name to its `label`, or to that name if it has none.

    Example:
        >>> import incentive_bandits as ib
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=1000,
        ...     repetitions=100,
        ...     environment={"kind": "abrupt", "breakpoints": 2},
        ...     policies={"window": {"kind": "swucb", "tau": 100}},
        ... )
        >>> results = ib.simulate(experiment)
        >>> results.totals.head(2).round(1)
           policy  repetition  compensation  pseudo_regret  feedback_regret
        0  window           0          33.8           69.6             67.0
        1  window           1          32.4           67.6             67.0
        >>> results.plot().savefig("curves.pdf")
    """

    _drawing: Drawing | None = None

    def __repr__(self) -> str:
        return summary_table(self, SHOWN_RUNS).text() + self._more()

    def _repr_html_(self) -> str:
        table = summary_table(self, SHOWN_RUNS)
        return html.render("experiments/table.html.jinja", table=table, more=self._more()).decode()

    def _more(self) -> str:
        more = len(self._records) - SHOWN_RUNS
        return f"\nand {more:,} more runs, which `summary` has." if more > 0 else ""

    def plot(self) -> "Figure":
        """Return a matplotlib figure of the totals, against the first swept setting or time."""
        from incentive_bandits.experiments import plots  # seaborn is slow to import.

        figure = plots.draw_sweep(self) if self._swept else plots.draw_curves(self)
        make_legible(figure)
        return figure

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the files of `incentive-bandits run` into `folder`, which is made if needed."""
        from incentive_bandits.experiments import export

        export.save(self, user_path(folder))
        if self._drawing:  # Last, so that a fault in it loses nothing.
            self._drawing.save(self, user_path(folder))


def redrawn(file: Path, use: str, folder: str, version: str) -> dict[str, bytes]:
    """The workflow's step: the user's own figure, from saved results. `version` is its code's."""
    drawing = Drawing(use, Path(folder))
    if drawing.version() != version:
        raise InputError(EDITED)
    return drawing.files(Results(store.load(file)))


def load_results(folder: str | os.PathLike[str]) -> Results:
    """Reopen saved results, from this release or any earlier one.

    Args:
        folder: A folder written by `Results.save`, `incentive-bandits run` or the workflow.

    Returns:
        The `Results`, as they were saved.

    Raises:
        InputError: If the results are missing or damaged, or come from a newer release.

    Example:
        >>> import incentive_bandits as ib
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=1000,
        ...     repetitions=100,
        ...     environment={"kind": "abrupt", "breakpoints": 2},
        ...     policies={"window": {"kind": "swucb", "tau": 100}},
        ... )
        >>> results = ib.simulate(experiment)
        >>> results.save("out")
        >>> ib.load_results("out").summary.equals(results.summary)
        True
    """
    # Earlier releases saved "~/x" under a folder named ~.
    literal = Path(folder).exists() and not user_path(folder).exists()
    return Results(store.load((Path(folder) if literal else user_path(folder)) / "results.npz"))
