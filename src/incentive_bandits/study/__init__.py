"""What a study declares, and the helpers that only studies use.

A study is a module that defines `STUDY`, and whose functions take its data through these stages:

    runs(designs, settings)    what to simulate
    analyse(given)             its tables, from the results
    findings(tables)           what the report says of them
    draw(tables)               a figure, which is styled and saved here

A small one is `audit/NAME.py`, with its method in `audit/NAME.md.jinja`. A large one is a folder,
with its method in `method.md.jinja`. The plan imports every study on every command, so none may
import matplotlib at its top.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.formats import read_named
from incentive_bandits.model import store
from incentive_bandits.model.settings import Settings
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper.design import Design, Designs, Labelled
from incentive_bandits.paper.finding import Finding
from incentive_bandits.paper.protocol import AbruptFamily, ContinuousFamily
from incentive_bandits.paper.settings import Replication
from incentive_bandits.support.fingerprint import digest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

S = TypeVar("S")
Runs = Callable[[Designs, Any], list[Labelled]]
Tables = dict[str, pd.DataFrame]
"""A study's tables, by the names of their CSVs."""

_PAPERS_POLICIES = {
    **dict.fromkeys(["table2", "figure2", "figure3"], AbruptFamily.POLICIES),
    **dict.fromkeys(["table3", "figure5"], ContinuousFamily.POLICIES),
}


class Given(NamedTuple, Generic[S]):
    """What an analysis is given."""

    settings: S
    config: Replication
    runs: list[dict[str, Any]]
    """Each run's labels, with the `path` of its result."""
    files: dict[str, list[str]]
    follow_up: str = ""
    """The file that holds the labels and outcomes of the study's follow-up runs."""

    def frames(self) -> Tables:
        """The tables that the study reads, each with all its protocols."""
        return {
            name: pd.concat(_read(name, f) for f in files) for name, files in self.files.items()
        }


class Drawing(NamedTuple):
    draw: Callable[[Tables], Figure]
    caption: str
    about: str = ""
    """A line for the list of files. A figure that is named like a table takes the table's."""


@dataclass(frozen=True)
class Study:
    module: str
    """The `__name__` of the module that defines it."""
    title: str
    settings: type[Settings]
    analyse: Callable[[Given[Any]], Tables]
    findings: Callable[[Tables], list[Finding]]
    """Normally one, or none if the config lacks the data. Together they show one figure at most."""
    tables: Mapping[str, str]
    """The name of each of its CSVs, and what that holds."""
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    runs: Runs | None = None
    """If this returns none, the study does not apply to the config and is left out."""
    follow_up: Callable[[Given[Any]], list[Labelled]] | None = None
    """Further runs, which can be chosen only once the results of `runs` are in."""
    reads: tuple[str, ...] = ()
    """Tables of the paper or of earlier studies. It gets those that the config builds."""
    quoted: Mapping[str, object] = field(default_factory=dict)
    """Constants that the template of its method quotes, besides `config` and `tables`."""

    @property
    def place(self) -> str:
        """Its module within the package, such as `audit.oracle`."""
        return self.module.partition(".")[2]

    @property
    def name(self) -> str:
        return self.place.rpartition(".")[2]

    @property
    def folder(self) -> str:
        """Its folder under `figures_dir`, which also names the target that builds it."""
        return self.place.partition(".")[0]

    def simulate_follow_up(self, given: Given[Any]) -> dict[str, bytes]:
        labelled = self.follow_up(given) if self.follow_up else []
        distinct = {digest(run.describe()): run for _, run in labelled}
        outcomes = {key: simulate_run(run) for key, run in distinct.items()}
        records = [(labels, outcomes[digest(run.describe())]) for labels, run in labelled]
        return {"npz": store.encode(records)}

    def render(self, *tables: Path, figure: str) -> dict[str, bytes]:
        with style.theme():
            return style.render(self.figures[figure].draw(read_tables(*tables)))


def read_tables(*files: Path) -> Tables:
    return {file.stem: read_named(file) for file in files}


def for_each_protocol(runs: Callable[[Design, Any], list[Labelled]]) -> Runs:
    return lambda designs, study: [run for d in designs.values() for run in runs(d, study)]


def _read(name: str, file: str) -> pd.DataFrame:
    frame = pd.read_csv(file)
    if name in _PAPERS_POLICIES:  # The studies leave out any further policy.
        frame = frame[frame["policy"].isin(_PAPERS_POLICIES[name])]
    # A figure's CSV lies in its protocol's folder.
    return frame if "protocol" in frame else frame.assign(protocol=Path(file).parent.name)
