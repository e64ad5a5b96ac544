"""Everything that a config asks for, checked and resolved before any job starts."""

import importlib
import re
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import STUDIES, Config
from incentive_bandits.dag.simulate import Pack, run_name, split
from incentive_bandits.experiments.experiment import Experiment
from incentive_bandits.experiments.sketch import described
from incentive_bandits.inputs.problems import Places, SettingError, located, within
from incentive_bandits.model import store
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.paper.study import Given
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError, InputWarning


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.packs: dict[str, Pack] = {}
        """The runs of each simulation job, by the file that it writes."""
        self.items: dict[str, list[dict[str, Any]]] = {}
        """For each item, such as `as_written/table2`, its runs' labels and paths."""
        self.owners: dict[str, str] = {}
        """For each simulation job, what to name in its errors."""
        self.studies: list[str] = []
        """Those that the config selects, and that apply to it."""
        self.experiments: list[str] = []
        self._paths: dict[str, str] = {}
        """Where the result of each run will be, by the run's name."""

        designs = Designs(config)
        self.notices = designs.notices
        for name, design in designs.items():
            design.check()
            for item in self.selected(*TABLES, *FIGURES):
                module = importlib.import_module(f"incentive_bandits.paper.{item}")
                self._add_singly(f"{name}/{item}", module.runs(design))
        for name in STUDIES:
            self._add_study(name, designs)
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

    def run_files(self, *items: str) -> list[str]:
        paths = (run["path"] for item in items for run in self.runs(item))
        return list(dict.fromkeys(map(store.file_of, paths)))

    def tables(self, table: str) -> list[str]:
        """The tidy CSVs that this config builds under that name: one, or one for each protocol."""
        config = self.config
        if table in (*TABLES, *FIGURES):
            folder = f"{config.results_dir}/tidy" if table in TABLES else config.figures_dir
            return [f"{folder}/{p}/{table}.csv" for p in config.protocols if self.selected(table)]
        owners = [STUDIES[name] for name in self.studies if table in STUDIES[name].tables]
        return [f"{config.figures_dir}/{study.target}/{table}.csv" for study in owners]

    def given(self, name: str) -> Given[Any]:
        """What a study's analysis is given."""
        runs = self.runs(f"{STUDIES[name].target}/{name}")
        files = {table: paths for table in STUDIES[name].reads if (paths := self.tables(table))}
        return Given(self.config.of_study(name), self.config.replication(), runs, files)

    def _add_singly(self, item: str, runs: list[Labelled]) -> None:
        """One job for each run."""
        self.items[item] = []
        for labels, run in runs:
            name = run_name(run)
            file = self._paths[name] = f"{self.config.results_dir}/runs/{name}.npz"
            self.packs[file] = {name: run}
            self.owners.setdefault(file, f"{item}, policy '{labels['policy']}'")
            self.items[item].append(labels | {"path": file})

    def _add_study(self, study: str, designs: Designs) -> None:
        """One job for each policy, split if it would take long. Earlier items' runs are shared."""
        declared, settings = STUDIES[study], self.config.of_study(study)
        if settings is None:
            return
        runs = declared.runs(designs, settings) if declared.runs else []
        if not (runs if declared.runs else any(map(self.tables, declared.reads))):
            return
        item, names = f"{declared.target}/{study}", [run_name(run) for _, run in runs]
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
        self.studies.append(study)

    def _add_experiment(self, file: Path) -> None:
        name = re.sub(r"[^\w-]", "_", file.stem)
        if name in self.experiments:
            raise SettingError((), f"two files would both write to experiments/{name}. Rename one.")
        experiment = Experiment.from_file(file)
        self.experiments.append(name)
        self.notices += [f"{file}: {note}" for note in experiment._notes]
        pairs = zip(described(experiment._points), experiment._points, strict=True)
        runs = [Labelled({"about": about, "policy": p.policy}, p.run) for about, p in pairs]
        self._add_singly(f"experiments/{name}", runs)


def checked_plan(config: Config, places: Places) -> Plan:
    """The plan, with any warnings among its notices."""
    with located(places), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        plan = Plan(config)
    plan.notices += dict.fromkeys(f"warning: {warning.message}" for warning in caught)
    return plan
