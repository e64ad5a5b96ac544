"""Every policy on every problem, frugal on the paper's rows, and the published comparison."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.beyond.drawn import FAMILIES, draw_problem, random_walk
from incentive_bandits.beyond.names import VERSIONS
from incentive_bandits.beyond.settings import GROUPS, Beyond, Check, Drawn, Problem, Walk
from incentive_bandits.model.policies.frugal import Frugal
from incentive_bandits.model.run import Run
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.settings.baselines import prepared, truth_of
from incentive_bandits.settings.doubts import doubts
from incentive_bandits.settings.kinds import letters
from incentive_bandits.settings.problems import build, mapping, within
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.settings.sweeps import Point, check_name
from incentive_bandits.support.errors import InputWarning
from incentive_bandits.support.fingerprint import digest
from incentive_bandits.support.messages import SettingError, unknown

BESSONS_SETTINGS = {"m_klucb": {"restart_on": {"kind": "halves", "breakpoints": 1}}}
"""His M-klUCB is tuned for one breakpoint, whatever the problem has."""


def published() -> pd.DataFrame:
    """Regrets from chapter 6 of Lilian Besson's PhD thesis (2019), for comparison only."""
    return pd.read_csv(Path(__file__).with_name("besson.csv"))


def runs(designs: Designs, study: Beyond) -> list[Labelled]:
    with within("beyond"):
        bench = _Bench(study, designs.config.seed)
        found = totals_only(
            [
                *bench.named(),
                *(bench.drawn(study.drawn) if study.drawn else ()),
                *(bench.published(study.besson) if study.besson else ()),
            ]
        )
    designs.notices += bench.builder.notes
    for warning in dict.fromkeys([*bench.builder.warnings, *bench.doubts]):
        warnings.warn(f"beyond: {warning}", InputWarning, stacklevel=1)
    return [*found, *(_paper_rows(designs, study.paper_rows) if study.paper_rows else ())]


def _paper_rows(designs: Designs, check: Check) -> Iterator[Labelled]:
    """The runs of Tables 2 and 3, and frugal once for each row."""
    for design in designs.values():
        for labels, run in table2.runs(design) + table3.runs(design):
            labels = labels | {"set": "paper_rows"}
            yield Labelled(labels, run)
            if labels["policy"] == "ucb1":
                ours = replace(
                    run, policy=Frugal(kind="frugal"), repetitions=check.repetitions, curve_points=1
                )
                yield Labelled(labels | {"policy": "frugal"}, ours)


class _Bench:
    def __init__(self, study: Beyond, seed: int) -> None:
        self.study, self.seed, self.builder = study, seed, RunBuilder()
        self.policies: dict[str, dict[str, Any]] = {}
        self.groups: dict[str, str] = {}
        self.doubts: list[str] = []
        for name, given in study.policies.items():
            with within("policies", name):
                check_name(name)
                policy = dict(
                    mapping({"kind": given} if isinstance(given, str) else given, "{kind: ucb1}")
                )
                self.policies[name], self.groups[name] = policy, policy.pop("group", "yours")
                if self.groups[name] not in GROUPS:
                    raise SettingError(("group",), unknown("group", self.groups[name], GROUPS))
        self.problems = study.problems or {}
        if study.only and self.problems:
            for name in study.only:
                if name not in self.problems:
                    raise SettingError(("only",), unknown("problem", name, self.problems))
            self.problems = {name: self.problems[name] for name in study.only}

    def named(self) -> Iterator[Labelled]:
        for (name, problem), slope in product(self.problems.items(), self.study.slopes):
            repetitions = problem.repetitions or self.study.repetitions
            experiment = self._experiment(name, problem) | {
                "drift": {"kind": "linear", "slope": slope}
            }
            labels = {
                "set": "named",
                "problem": name,
                "title": problem.title or name,
                "slope": slope,
            }
            yield from self._runs(experiment, repetitions, labels, self.policies)

    def drawn(self, drawn: Drawn) -> Iterator[Labelled]:
        for number, family in zip(range(drawn.problems), cycle(FAMILIES)):
            experiment = draw_problem(self._rng(number), family)
            labels = {"set": "drawn", "problem": f"drawn{number + 1}", "title": family}
            labels["slope"] = experiment["drift"]["slope"]
            yield from self._runs(experiment, drawn.repetitions, labels, self.policies)

    def published(self, check: Check) -> Iterator[Labelled]:
        """Besson's policies and frugal, on those of his problems that are among the named ones."""
        for number, rows in published().groupby("problem"):
            if problem := self.problems.get(name := f"besson{number}"):
                policies = {
                    policy: self.policies[policy] | BESSONS_SETTINGS.get(policy, {})
                    for policy in [*rows["policy"], *VERSIONS]
                    if policy in self.policies
                }
                labels = {"set": "besson", "problem": number}
                experiment = self._experiment(name, problem)
                yield from self._runs(experiment, check.repetitions, labels, policies)

    def _rng(self, which: object) -> np.random.Generator:
        return np.random.default_rng(int(digest(self.seed, "beyond", which), 16))

    def _experiment(self, name: str, problem: Problem) -> dict[str, Any]:
        """The problem's keys, checked, with its environment built."""
        experiment = problem.model_dump(exclude={"title", "repetitions"}, exclude_none=True)
        with within("problems", name):
            environment = problem.environment
            if isinstance(environment, dict) and letters(environment.get("kind")) == "walk":
                with within("environment"):
                    walk = build(Walk, environment)
                if not problem.horizon or problem.horizon * walk.arms > 10**7:
                    raise SettingError(("horizon",), "a walk needs one, of up to 10⁷ steps × arms.")
                experiment["environment"] = random_walk(
                    self._rng(name), walk.arms, problem.horizon, walk.spread
                )
            run = self._plain(experiment)
        return experiment | {"environment": run.environment, "horizon": run.horizon}

    def _plain(self, experiment: dict[str, Any]) -> Run:
        return self.builder.run(
            experiment | {"seed": 0, "repetitions": 1, "policies": {"": "greedy"}}, ""
        )

    def _runs(
        self,
        experiment: dict[str, Any],
        repetitions: int,
        labels: dict[str, Any],
        policies: dict[str, dict[str, Any]],
    ) -> Iterator[Labelled]:
        truth = truth_of(self._plain(experiment))
        for name, given in policies.items():
            yours = self.groups[name] == "yours"
            policy = prepared(given, truth, experiment["horizon"], yours=yours)
            common = {"seed": self.seed, "repetitions": repetitions, "policies": {name: policy}}
            run = self.builder.run(experiment | common, name)
            if labels["set"] == "named":
                self.doubts += doubts([Point(name, {}, run)])
            yield Labelled(labels | {"policy": name, "group": self.groups[name]}, run)
