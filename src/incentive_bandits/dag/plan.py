"""Everything that a config asks for, checked and resolved before any job starts."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import Config
from incentive_bandits.dag.simulate import Pack, run_name, split
from incentive_bandits.experiments.experiment import Experiment
from incentive_bandits.experiments.sketch import described
from incentive_bandits.model import store
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.report.studies import STUDIES
from incentive_bandits.settings.problems import Places, located, within
from incentive_bandits.study import Given
from incentive_bandits.support import fingerprint, members
from incentive_bandits.support.errors import InputError, InputWarning
from incentive_bandits.support.messages import SettingError

_AT_THE_TOP = ("figure[16].p*", "table1.*", "comparison*", "verdict.txt", "report.html")


class Plan:
    """The studies have forty times the paper's runs, so they are planned only when needed."""

    def __init__(self, config: Config, places: Places, tell: Callable[[str], Any]) -> None:
        """`places` has the line of each setting, for errors. `tell` gets each notice."""
        self.config, self._places, self._tell = config, places, tell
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
        self.experiments: list[str] = []
        self._paths: dict[str, str] = {}
        """Where the result of each run will be, by the run's name."""

        with self._checking():
            self.designs = Designs(config)
            for name, design in self.designs.items():
                design.check()
                for item in self.selected(*TABLES, *FIGURES):
                    module = members.load("incentive_bandits.paper", item)
                    self._add_singly(f"{name}/{item}", module.runs(design))
            with within("experiments"):
                for file in config.experiments:
                    self._add_experiment(Path(file))

    @cached_property
    def studies(self) -> list[str]:
        """Those that the config selects, and that apply to it. Asking for them plans their runs."""
        planned: list[str] = []
        with self._checking():
            designs = Designs(self.config.replication())
            for name in STUDIES:
                if self._add_study(name, designs, planned):
                    planned.append(name)
            for notice in designs.notices:
                self._tell(notice)
        return planned

    def selected(self, *items: str) -> list[str]:
        """Those of the paper's `items` that the config asks for."""
        return [item for item in items if getattr(self.config.paper, item) is not None]

    def runs(self, item: str) -> list[dict[str, Any]]:
        name = item.rpartition("/")[2]
        if item not in self.items and not (name in self.studies and item in self.items):
            raise InputError(f"The config does not select {name}, or the data that it needs.")
        return self.items[item]

    def run_files(self, item: str) -> list[str]:
        return list(dict.fromkeys(store.file_of(run["path"]) for run in self.runs(item)))

    def pack(self, file: str) -> Pack:
        if file not in self.packs and not (self.studies and file in self.packs):
            raise InputError(f"The config has no run {file}. Did it or the source just change?")
        return self.packs[file]

    def tables(self, table: str) -> list[str]:
        """The tidy CSVs that this config builds under that name: one, or one for each protocol."""
        return self._tables(table, [] if table in (*TABLES, *FIGURES) else self.studies)

    def given(self, name: str) -> Given[Any]:
        """What a study's analysis is given."""
        runs = self.runs(f"{STUDIES[name].folder}/{name}")
        files = {table: paths for table in STUDIES[name].reads if (paths := self.tables(table))}
        follow_up = f"{self.follow_ups}/{name}.npz" if STUDIES[name].follow_up else ""
        return Given(self.config.of_study(name), self.config.replication(), runs, files, follow_up)

    def built_files(self) -> Iterator[Path]:
        """The files that lie where the workflow writes its tables and figures."""
        folder, below = Path(self.config.figures_dir), [*self.config.protocols, "audit", "beyond"]
        patterns = [*_AT_THE_TOP, *(f"{name}/*" for name in below), "experiments/*/*"]
        for pattern in patterns:
            yield from filter(Path.is_file, folder.glob(pattern))
        yield from Path(self.tidy).glob("*/*")

    @contextmanager
    def _checking(self) -> Iterator[None]:
        with located(self._places), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            yield
        for notice in dict.fromkeys(f"warning: {warning.message}" for warning in caught):
            self._tell(notice)

    def _tables(self, table: str, studies: list[str]) -> list[str]:
        config = self.config
        if table in (*TABLES, *FIGURES):
            folder = self.tidy if table in TABLES else config.figures_dir
            return [f"{folder}/{p}/{table}.csv" for p in config.protocols if self.selected(table)]
        owners = [STUDIES[name] for name in studies if table in STUDIES[name].tables]
        return [f"{config.figures_dir}/{study.folder}/{table}.csv" for study in owners]

    def _add_singly(self, item: str, runs: list[Labelled]) -> None:
        """One job for each run."""
        self.items[item] = []
        for labels, run in runs:
            name = run_name(run)
            file = self._paths[name] = f"{self.config.results_dir}/runs/{name}.npz"
            self.packs[file] = {name: run}
            self.owners.setdefault(file, f"{item}, policy '{labels['policy']}'")
            self.items[item].append(labels | {"path": file})

    def _add_study(self, study: str, designs: Designs, earlier: list[str]) -> bool:
        """One job for each policy, split if it would take long. Earlier items' runs are shared."""
        declared, settings = STUDIES[study], self.config.of_study(study)
        if settings is None:
            return False
        runs = declared.runs(designs, settings) if declared.runs else []
        if not (runs if declared.runs else any(self._tables(t, earlier) for t in declared.reads)):
            return False
        item, names = f"{declared.folder}/{study}", [run_name(run) for _, run in runs]
        # One label can stand for two kinds: under Gaussian noise, klUCB takes the form of UCB1.
        policies: dict[tuple[str, str], Pack] = defaultdict(dict)
        for name, (labels, run) in zip(names, runs, strict=True):
            if name not in self._paths:
                policies[labels.get("policy", run.policy.kind), run.policy.kind][name] = run
        for (policy, kind), own in policies.items():
            for pack in split(own):
                key = fingerprint.digest(*pack)[:16]
                file = f"{self.config.results_dir}/studies/{study}-{kind}-{key}.npz"
                self.packs[file], self.owners[file] = pack, f"{item}, policy '{policy}'"
                self._paths |= {name: store.member(file, n) for n, name in enumerate(pack)}
        pairs = zip(names, runs, strict=True)
        self.items[item] = [labels | {"path": self._paths[name]} for name, (labels, _) in pairs]
        return True

    def _add_experiment(self, file: Path) -> None:
        name = re.sub(r"[^\w-]", "_", file.stem)
        if name in self.experiments:
            raise SettingError((), f"two files would both write to experiments/{name}. Rename one.")
        experiment = Experiment.from_file(file)
        self.experiments.append(name)
        for note in experiment._notes:
            self._tell(f"{file}: {note}")
        pairs = zip(described(experiment._points), experiment._points, strict=True)
        runs = [Labelled({"about": about, "policy": p.policy}, p.run) for about, p in pairs]
        self._add_singly(f"experiments/{name}", runs)
