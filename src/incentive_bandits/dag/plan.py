"""The runs that the paper's items and the experiment files need, resolved before any job starts."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import Config
from incentive_bandits.dag.simulate import Pack, run_name
from incentive_bandits.experiments.experiment import Experiment
from incentive_bandits.experiments.sketch import described
from incentive_bandits.model import store
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.settings.problems import Places, located, within
from incentive_bandits.support import fingerprint, members
from incentive_bandits.support.errors import InputError, InputWarning
from incentive_bandits.support.messages import SettingError


class Plan:
    def __init__(self, config: Config, places: Places, tell: Callable[[str], Any]) -> None:
        """`places` has the line of each setting, for errors. `tell` gets each notice."""
        self.config, self._places, self.tell = config, places, tell
        self.label = fingerprint.digest(str(Path(config.figures_dir).resolve()))[:8]
        """Keeps apart the intermediate files of different folders of figures."""
        self.tidy = f"{config.results_dir}/tidy/{self.label}"
        self.follow_ups = f"{config.results_dir}/follow_up/{self.label}"
        self.packs: dict[str, Pack] = {}
        """The runs of each simulation job, by the file that it writes."""
        self.items: dict[str, list[dict[str, Any]]] = {}
        """For each item, such as `as_written/table2`, its runs' labels and paths."""
        self.owners: dict[str, str] = {}
        """For each simulation job, what to name in its errors."""
        self.experiments: dict[str, Experiment] = {}
        """By the name of the folder of each."""
        self.paths: dict[str, str] = {}
        """Where the result of each run will be, by the run's name."""

        with self.checking():
            self.designs = Designs(config)
            for name, design in self.designs.items():
                design.check()
                for item in self.selected(*TABLES, *FIGURES):
                    module = members.load("incentive_bandits.paper", item)
                    self._add_singly(f"{name}/{item}", module.runs(design))
            with within("experiments"):
                for file in config.experiments:
                    self._add_experiment(Path(file))

    def selected(self, *items: str) -> list[str]:
        """Those of the paper's `items` that the config asks for."""
        return [item for item in items if getattr(self.config.paper, item) is not None]

    def runs(self, item: str) -> list[dict[str, Any]]:
        if item not in self.items:
            name = item.rpartition("/")[2]
            raise InputError(f"The config does not select {name}, or the data that it needs.")
        return self.items[item]

    def run_files(self, item: str) -> list[str]:
        return list(dict.fromkeys(store.file_of(run["path"]) for run in self.runs(item)))

    def pack(self, file: str) -> Pack:
        if file not in self.packs:
            raise InputError(f"The config has no run {file}. Did it or the source just change?")
        return self.packs[file]

    def tables(self, item: str, protocols: Iterable[str] | None = None) -> list[str]:
        """The tidy CSVs of one of the paper's items, under these protocols or else under all."""
        folder = self.tidy if item in TABLES else self.config.figures_dir
        names = self.config.protocols if protocols is None else protocols
        return [f"{folder}/{name}/{item}.csv" for name in names if self.selected(item)]

    def add_pack(self, file: str, pack: Pack, owner: str) -> None:
        """One job for several runs."""
        self.packs[file], self.owners[file] = pack, owner
        self.paths |= {name: store.member(file, place) for place, name in enumerate(pack)}

    @contextmanager
    def checking(self) -> Iterator[None]:
        """Give each error its line in the config, and tell each warning once."""
        with located(self._places), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            yield
        for notice in dict.fromkeys(f"warning: {warning.message}" for warning in caught):
            self.tell(notice)

    def _add_singly(self, item: str, runs: list[Labelled]) -> None:
        """One job for each run."""
        self.items[item] = []
        for labels, run in runs:
            name = run_name(run)
            file = self.paths[name] = f"{self.config.results_dir}/runs/{name}.npz"
            self.packs[file] = {name: run}
            self.owners.setdefault(file, f"{item}, policy '{labels['policy']}'")
            self.items[item].append(labels | {"path": file})

    def _add_experiment(self, file: Path) -> None:
        name = re.sub(r"[^\w-]", "_", file.stem)
        if name in self.experiments:
            raise SettingError((), f"two files would both write to experiments/{name}. Rename one.")
        experiment = self.experiments[name] = Experiment.from_file(file)
        for note in experiment._notes:
            self.tell(f"{file}: {note}")
        pairs = zip(described(experiment._points), experiment._points, strict=True)
        runs = [Labelled({"about": about, "policy": p.policy}, p.run) for about, p in pairs]
        self._add_singly(f"experiments/{name}", runs)
