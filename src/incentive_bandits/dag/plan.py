"""Everything that a config asks for, checked and resolved before any job starts."""

import re
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import STUDIES, Config
from incentive_bandits.dag.simulate import run_name
from incentive_bandits.experiments.experiment import Experiment
from incentive_bandits.experiments.sketch import described
from incentive_bandits.inputs.problems import Places, SettingError, located, within
from incentive_bandits.model.run import Run
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.settings import FIGURES, TABLES


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.runs: dict[str, Run] = {}
        """Every distinct run, by the name of its file."""
        self.items: dict[str, list[dict[str, Any]]] = {}
        """For each item, such as `as_written/table2`, its runs' labels and paths."""
        self.experiments: list[str] = []
        self.owners: dict[str, str] = {}
        """For the runs of users' experiments, the file and the policy to name in an error."""
        self.studies: list[str] = []
        """Those that the config selects, and that apply to it."""

        designs = Designs(config)
        for name, design in designs.items():
            design.check()
            for item in self.selected(*TABLES, *FIGURES):
                self._add(f"{name}/{item}", getattr(design, item)())
        for name in STUDIES:
            self._add_study(name, designs)
        with within("experiments"):
            for file in config.experiments:
                self._add_experiment(Path(file))

    def selected(self, *items: str) -> list[str]:
        """Those of the paper's `items` that the config asks for."""
        return [item for item in items if getattr(self.config.paper, item) is not None]

    def files(self, table: str) -> list[str]:
        """The tidy CSVs that this config builds under that name: one, or one for each protocol."""
        config = self.config
        if table in (*TABLES, *FIGURES):
            folder = f"{config.results_dir}/tidy" if table in TABLES else config.figures_dir
            return [f"{folder}/{p}/{table}.csv" for p in config.protocols if self.selected(table)]
        owners = [STUDIES[name] for name in self.studies if table in STUDIES[name].tables]
        return [f"{config.figures_dir}/{study.target}/{table}.csv" for study in owners]

    def owner(self, name: str) -> str:
        """How an error in the run begins."""
        return f"{self.owners.get(name, name)}: "

    def path(self, name: str) -> str:
        return f"{self.config.results_dir}/runs/{name}.npz"

    def paths(self, item: str) -> list[str]:
        return list(dict.fromkeys(run["path"] for run in self.items.get(item, [])))

    def _add(self, item: str, runs: list[Labelled]) -> None:
        for labels, run in runs:
            name = run_name(run)
            self.runs[name] = run
            if run.has_user_code() and "policy" in labels:
                self.owners.setdefault(name, f"{item}, policy '{labels['policy']}'")
            self.items.setdefault(item, []).append(labels | {"path": self.path(name)})

    def _add_study(self, name: str, designs: Designs) -> None:
        study, settings = STUDIES[name], self.config.of_study(name)
        if settings is None:
            return
        runs = study.runs(designs, settings) if study.runs else []
        self._add(f"{study.target}/{name}", runs)
        if runs or (not study.runs and any(map(self.files, study.reads))):
            self.studies.append(name)

    def _add_experiment(self, file: Path) -> None:
        name = re.sub(r"[^\w-]", "_", file.stem)
        if name in self.experiments:
            raise SettingError((), f"two files would both write to experiments/{name}. Rename one.")
        points = Experiment.from_file(file)._points
        self.experiments.append(name)
        self.owners |= {run_name(p.run): f"{file}, policy '{p.policy}'" for p in points}
        pairs = zip(described(points), points, strict=True)
        self._add(f"experiments/{name}", [Labelled({"about": about}, p.run) for about, p in pairs])


def checked_plan(config: Config, places: Places) -> Plan:
    with located(places):
        return Plan(config)
