"""Everything that a config asks for, checked and resolved before any job starts."""

import re
from pathlib import Path
from typing import Any

from incentive_bandits.audit import design as studies
from incentive_bandits.dag.schema import Config
from incentive_bandits.dag.simulate import run_name
from incentive_bandits.experiment import Experiment
from incentive_bandits.inputs.problems import Places, SettingError, located, unknown, within
from incentive_bandits.model.run import Run
from incentive_bandits.replication.design import Design, Labelled

TABLES = ("table2", "table3")
FIGURES = ("figure2", "figure3", "figure4", "figure5")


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

        designs = {name: Design(config, name, p) for name, p in config.protocols.items()}
        for name, design in designs.items():
            design.check()
            for item in self.selected(*TABLES, *FIGURES):
                self._add(f"{name}/{item}", getattr(design, item)())
            for study in ("growth", "tuning", "drift"):
                if settings := getattr(config.audit, study):
                    self._add(f"audit/{study}", getattr(studies, study)(design, settings))
        self._add_ablation(designs)
        with within("experiments"):
            for file in config.experiments:
                self._add_experiment(Path(file))

    def selected(self, *items: str) -> list[str]:
        """Those of the paper's `items` that the config asks for."""
        return [item for item in items if getattr(self.config.paper, item) is not None]

    def has(self, study: str) -> bool:
        if study == "claims":
            return self.config.audit.claims is not None and bool(self.config.protocols)
        return f"audit/{study}" in self.items

    def path(self, name: str) -> str:
        return f"{self.config.results_dir}/runs/{name}.npz"

    def paths(self, item: str) -> list[str]:
        return list(dict.fromkeys(run["path"] for run in self.items[item]))

    def _add(self, item: str, runs: list[Labelled]) -> None:
        for labels, run in runs:
            name = run_name(run)
            self.runs[name] = run
            self.items.setdefault(item, []).append(labels | {"path": self.path(name)})

    def _add_ablation(self, designs: dict[str, Design]) -> None:
        study = self.config.audit.ablation
        if study is None or len(designs) < 2:
            return
        for key in ("start", "target"):
            if (name := getattr(study, key)) not in designs:
                raise SettingError(("audit", "ablation", key), unknown("protocol", name, designs))
        runs = studies.ablation(designs[study.start], designs[study.target], study)
        self._add("audit/ablation", runs)

    def _add_experiment(self, file: Path) -> None:
        name = re.sub(r"[^\w-]", "_", file.stem)
        if name in self.experiments:
            raise SettingError((), f"two files would both write to experiments/{name}. Rename one.")
        points = Experiment.from_file(file)._points
        self.experiments.append(name)
        self.owners |= {run_name(p.run): f"{file}, policy '{p.policy}'" for p in points}
        self._add(f"experiments/{name}", [Labelled({"about": p.describe()}, p.run) for p in points])


def checked_plan(config: Config, places: Places) -> Plan:
    with located(places):
        return Plan(config)
