"""What a study declares, and what its analysis is given.

A study is a folder under `studies/`:

    __init__.py           STUDY, a `Study`
    design.py             its settings and its runs
    analysis.py           `analyse(given)`, which returns a DataFrame for each of its tables
    figure.py             `draw(*csv_files)`
    section.py            `findings(files)`, as paper/finding.py describes, and any long tables
    section.html.jinja    its method, for the report
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

import pandas as pd

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.design import Design, Designs, Labelled
from incentive_bandits.paper.protocol import AbruptFamily, ContinuousFamily
from incentive_bandits.paper.settings import Replication

S = TypeVar("S")
Runs = Callable[[Designs, Any], list[Labelled]]

_DRAWN = {
    **dict.fromkeys(["table2", "figure2", "figure3"], AbruptFamily.POLICIES),
    **dict.fromkeys(["table3", "figure5"], ContinuousFamily.POLICIES),
}


@dataclass(frozen=True)
class Drawing:
    caption: str
    tables: tuple[str, ...] = ()
    """The CSVs that `draw` takes. By default, the one named like the figure."""
    function: str = "figure:draw"
    about: str = ""
    """A line for the list of files. A figure that is named like a table takes the table's."""


@dataclass(frozen=True)
class Study:
    title: str
    settings: type[Settings]
    tables: Mapping[str, str]
    """The name of each of its CSVs, and what that holds."""
    figures: Mapping[str, Drawing]
    runs: Runs | None = None
    """If this returns none, the study does not apply to the config and is left out."""
    reads: tuple[str, ...] = ()
    """Tables of the paper or of earlier studies. It gets those that the config builds."""
    target: str = "audit"
    """The target that builds it, and its folder under `figures_dir`."""


class Given(NamedTuple, Generic[S]):
    """A tuple, because Snakemake notices a change only in `params` of a built-in type."""

    settings: S
    config: Replication
    runs: list[dict[str, Any]]
    """Each run's labels, with the `path` of its result."""
    files: dict[str, list[str]]

    def frames(self) -> dict[str, pd.DataFrame]:
        """The tables that the study reads, each with all its protocols."""
        return {
            name: pd.concat(_read(name, f) for f in files) for name, files in self.files.items()
        }


def for_each_protocol(runs: Callable[[Design, Any], list[Labelled]]) -> Runs:
    return lambda designs, study: [run for d in designs.values() for run in runs(d, study)]


def _read(name: str, file: str) -> pd.DataFrame:
    frame = pd.read_csv(file)
    if name in _DRAWN:  # The studies keep to the paper's policies.
        frame = frame[frame["policy"].isin(_DRAWN[name])]
    # A figure's CSV lies in its protocol's folder.
    return frame if "protocol" in frame else frame.assign(protocol=Path(file).parent.name)
