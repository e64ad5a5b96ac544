"""How a protocol's settings become runs, for the paper's items and for the studies."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from incentive_bandits.model.environments import Abrupt
from incentive_bandits.model.feedback import PROJECTIONS, project
from incentive_bandits.model.run import Run
from incentive_bandits.paper.protocol import (
    AbruptFamily,
    Constants,
    Family,
    Protocol,
)
from incentive_bandits.paper.settings import Replication
from incentive_bandits.settings.problems import within
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.support.messages import SettingError

MAX_PAPER_CURVE_POINTS = 100_000
MIN_AFFORDED_REPETITIONS = 10


class Labelled(NamedTuple):
    """A run, with the labels by which aggregation knows it."""

    labels: dict[str, Any]
    run: Run


class Design:
    """The runs of one protocol."""

    def __init__(self, config: Replication, name: str, protocol: Protocol) -> None:
        self.config, self.name, self.protocol = config, name, protocol
        self._builder = RunBuilder()

    def runs(
        self,
        family: Family,
        experiment: dict[str, Any],
        policies: Iterable[str] = (),
        stream: str = "main",
        **labels: Any,
    ) -> list[Labelled]:
        """One run for each of the experiment's policies, or for those named."""
        name = "abrupt" if isinstance(family, AbruptFamily) else "continuous"
        common = {"seed": self.config.seed, "repetitions": self.config.repetitions}
        data = common | {"curve_points": MAX_PAPER_CURVE_POINTS} | experiment
        shared = {"protocol": self.name, "family": name, "regret": family.regret, **labels}
        with within("protocols", self.name, name):
            return [
                Labelled(shared | {"policy": policy}, self._builder.run(data, policy, stream))
                for policy in policies or family.names()
            ]

    def check(self) -> None:
        """Refuse bad settings, even those that no selected item uses."""
        abrupt, continuous = self.protocol.abrupt, self.protocol.continuous
        with within("protocols", self.name, "abrupt"):
            abrupt.check()
        with within("protocols", self.name, "continuous"):
            continuous.check()
            continuous.table3_at(1)
        self.runs(abrupt, abrupt.at(abrupt.figure2))
        self.runs(continuous, continuous.at())

    def constants(self, breakpoints: int) -> Constants:
        rows = [row for row in self.config.constants if row.breakpoints == breakpoints]
        if len(rows) != 1:
            raise SettingError(("constants",), f"give one row for {breakpoints} breakpoints.")
        return rows[0]

    def afforded(self, steps: int, horizon: int) -> int:
        """The config's repetitions, or fewer where a run would take more than so many steps."""
        return min(self.config.repetitions, max(MIN_AFFORDED_REPETITIONS, steps // horizon))

    @staticmethod
    def with_breakpoints(runs: list[Labelled]) -> list[Labelled]:
        """The same runs, labelled with the steps at which the means jump."""
        return [
            Labelled(labels | {"breakpoints": run.environment.breakpoint_steps(run.horizon)}, run)
            for labels, run in runs
            if isinstance(run.environment, Abrupt)
        ]

    @staticmethod
    def with_arms(runs: list[Labelled]) -> list[Labelled]:
        """The same runs, labelled with each arm's projected means."""
        return [Labelled(labels | {"arms": _projected_means(run)}, run) for labels, run in runs]


class Designs(dict[str, Design]):
    """Each protocol's design, by name."""

    def __init__(self, config: Replication) -> None:
        super().__init__({name: Design(config, name, p) for name, p in config.protocols.items()})
        self.config = config
        self.notices: list[str] = []
        """Where a study adds what the user should know about how their files were read."""


def totals_only(runs: list[Labelled]) -> list[Labelled]:
    """The same runs, without their curves."""
    return [Labelled(labels, replace(run, curve_points=1)) for labels, run in runs]


def _projected_means(run: Run, points: int = 251) -> dict[str, Any]:
    """P(μ) of each arm, at enough steps to draw a smooth line."""
    steps = np.unique(np.linspace(1, run.horizon, points).round().astype(np.int64))
    projected = np.vectorize(project)
    means = projected(
        run.environment.means_at(steps, run.horizon), PROJECTIONS.index(run.projection)
    )
    return {"t": steps.tolist(), "means": means.T.round(6).tolist()}
