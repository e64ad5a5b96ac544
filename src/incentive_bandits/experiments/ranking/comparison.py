"""`compare`, and what it returns."""

import os
from functools import cached_property, partial
from typing import TYPE_CHECKING

import pandas as pd
import yaml

from incentive_bandits.display import html
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.experiments.experiment import _outcomes, checked_cores
from incentive_bandits.experiments.folder import COMPARISON_FILES, check_folder, write_folder
from incentive_bandits.experiments.ranking.contests import Contests, Source
from incentive_bandits.experiments.ranking.standings import Standings
from incentive_bandits.support.files import user_path

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def compare(experiment: Source, *, progress: bool = False, cores: int = 1) -> "Comparison":
    """Rank a short list of good and familiar schemes, and any policies of yours, by their cost.

    Cost is pseudo-regret + compensation. For a log, the intervals include the log's own sampling
    error. docs/data.md has the short list and the method.

    Args:
        experiment: The path of an experiment file, a dict of its keys, or an `Experiment`. In a
            file or a dict, `policies` may be left out.
        progress: Whether to show a progress bar, if standard error is a terminal.
        cores: How many cores to use. The numbers are the same for any value.

    Returns:
        A `Comparison`, which holds the ranking and the verdict.

    Raises:
        InputError: If a setting, a file or a policy cannot be used.

    Example:
        >>> import incentive_bandits as ib
        >>> problem = {
        ...     "seed": 1,
        ...     "horizon": 1000,
        ...     "repetitions": 100,
        ...     "environment": {"kind": "abrupt", "means": [0.9, 0.1], "breakpoints": 2},
        ...     "policies": {"mine": {"kind": "swucb", "tau": 100}},
        ... }
        >>> print(ib.compare(problem).verdict)
        There is no clear winner: frugal_probing and frugal cannot be told apart.
    """
    cores = checked_cores(cores)
    return ranked(Contests(experiment), cores, progress)


def ranked(contests: Contests, cores: int, progress: bool) -> "Comparison":
    points = [
        point
        for contest in contests.each
        for entry in contest.entries
        for point in contest.points(entry)
    ]
    outcomes = iter(_outcomes(points, cores, progress))
    return Comparison(contests, [Standings.of(contest, outcomes) for contest in contests.each])


class Comparison:
    """What `compare` returns. Printing it shows the ranking and the verdict.

    Attributes:
        ranking: A DataFrame with a row for each scheme, from the cheapest.
        verdict: A sentence that names the winner, or the schemes that cannot be told apart.

    Example:
        >>> import incentive_bandits as ib
        >>> environment = {"kind": "abrupt", "breakpoints": 2}
        >>> comparison = ib.compare(
        ...     {"seed": 1, "horizon": 500, "repetitions": 50, "environment": environment}
        ... )
        >>> comparison.ranking[["policy", "cost", "cost_low", "cost_high"]].head(3).round(1)
                    policy  cost  cost_low  cost_high
        0   frugal_probing   6.2       6.0        6.5
        1           frugal   9.4       9.1        9.7
        2  tuned_glr_klucb  10.8      10.5       11.1
        >>> comparison.save("ranked")  # Then open ranked/ranking.html.
    """

    def __init__(self, contests: Contests, problems: list[Standings]) -> None:
        self._contests, self._problems = contests, problems

    @cached_property
    def ranking(self) -> pd.DataFrame:
        """The rows of ranking.csv. Each swept setting of the problem adds a column at the end."""
        parts = [standings.rows.assign(**standings.contest.sweep) for standings in self._problems]
        return pd.concat(parts, ignore_index=True)

    @property
    def verdict(self) -> str:
        """One sentence. If the experiment sweeps the problem, there is a line for each problem."""
        return "\n".join(
            f"With {standings.heading}: " * bool(standings.heading) + standings.verdict
            for standings in self._problems
        )

    def __repr__(self) -> str:
        blocks = []
        for standings in self._problems:
            blocks += [f"With {standings.heading}:"] * bool(standings.heading)
            blocks += [standings.table().text(), "\n".join(standings.method), standings.verdict]
        return "\n\n".join(blocks)

    def plot(self) -> "Figure":
        """Return a matplotlib figure of the ranking, as named rows with intervals."""
        from incentive_bandits.experiments.ranking import figures  # seaborn is slow to import.

        figure = figures.draw_ranking(self._problems)
        make_legible(figure)
        return figure

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the files of `incentive-bandits compare` into `folder`, which is made if needed."""
        from incentive_bandits.display.style import render
        from incentive_bandits.experiments.ranking import figures

        folder = user_path(folder)
        check_folder(folder, self._contests.files, COMPARISON_FILES)
        ranking, means = figures.draw_ranking(self._problems), figures.draw_means(self._problems)
        stand_ins = make_legible(ranking, means)
        pictures = {"ranking": render(ranking), "means": render(means)}
        page = html.render(
            "experiments/ranking/ranking.html.jinja",
            problems=self._problems,
            notes=self._contests.notes,
            warnings=self._contests.warnings + stand_ins,
            settings=partial(yaml.safe_dump, sort_keys=False, allow_unicode=True),
            **{name: formats["png"] for name, formats in pictures.items()},
        )
        files = {"ranking.csv": csv_bytes(self.ranking, digits=None), "ranking.html": page}
        for name, formats in pictures.items():
            files |= {f"{name}.{suffix}": content for suffix, content in formats.items()}
        write_folder(folder, files)
