"""What `compare` simulates: for each problem in an experiment, every scheme that it ranks."""

import math
import os
import warnings
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from incentive_bandits.data.estimates.estimate import LoggedTable
from incentive_bandits.data.resampling import resampled
from incentive_bandits.experiments.experiment import Experiment
from incentive_bandits.experiments.ranking.short_list import (
    SHORT_LIST,
    has_unit_means,
    short_list_for,
)
from incentive_bandits.model.environments import Environment, Table
from incentive_bandits.model.run import Run
from incentive_bandits.settings.baselines import Truth, truth_of
from incentive_bandits.settings.problems import Places
from incentive_bandits.settings.runs import RunSettings
from incentive_bandits.settings.sweeps import Point
from incentive_bandits.settings.yaml_file import read_yaml
from incentive_bandits.support.errors import InputError, InputWarning
from incentive_bandits.support.files import user_path
from incentive_bandits.support.fingerprint import digest

MAX_PROBLEMS, MAX_OWN_SCHEMES = 12, 50
MIN_REPETITIONS = 32
"""With fewer, a scheme's rare bad runs are often missed, and its interval is too narrow."""
RESAMPLES = 50

Source = Experiment | Mapping[str, Any] | str | os.PathLike[str]


@dataclass(frozen=True)
class Entry:
    name: str
    label: str
    about: str
    yours: bool
    run: Run


@dataclass(frozen=True)
class Contest:
    """One problem, and the schemes to rank on it."""

    sweep: dict[str, Any]
    """The swept settings that set this problem apart from the experiment's others."""
    truth: Truth
    entries: list[Entry]
    versions: list[Environment]
    """The means as given and then, for a log, the other means that it leaves open."""
    resamples: list[Environment]
    """The log with its events drawn again. There are none unless the problem is a log."""

    @property
    def problem(self) -> Run:
        """Any of the runs: they differ only in their policies."""
        return self.entries[0].run

    def points(self, entry: Entry) -> list[Point]:
        """The scheme on each version and then on each resample, with the same settings."""
        few = math.ceil(math.sqrt(entry.run.repetitions))  # The resamples are many.
        runs = [replace(entry.run, environment=means) for means in self.versions] + [
            replace(entry.run, environment=means, repetitions=few, stream=f"resample {number}")
            for number, means in enumerate(self.resamples)
        ]
        return [Point(entry.name, self.sweep, run) for run in runs]


class Contests:
    """The contests of an experiment, checked and ready to simulate."""

    def __init__(self, source: Source) -> None:
        experiment, has_policies = _experiment(source)
        problems = _by_problem(experiment._points)
        self.each = [_contest(points, has_policies) for points in problems]
        self.files = experiment._files
        self.notes, self.warnings = list(experiment._notes), list(experiment._warnings)
        if any(point.run.repetitions < MIN_REPETITIONS for point in experiment._points):
            self.notes.append(
                f"Raised the repetitions to {MIN_REPETITIONS}, because intervals from fewer "
                "cannot be trusted."
            )
        if not all(has_unit_means(contest.problem) for contest in self.each):
            self.warnings.append(_OUTSIDE_UNIT)
            warnings.warn(_OUTSIDE_UNIT, InputWarning, stacklevel=3)

    @property
    def plan(self) -> str:
        """The work ahead, in words."""
        first, count = self.each[0], len(self.each)
        where = f" on each of {count} problems" * (count > 1)
        again = f", and again on {RESAMPLES} resamples of the log" * bool(first.resamples)
        return f"Simulating {len(first.entries)} schemes{where}{again}."


_OUTSIDE_UNIT = (
    "some means lie outside [0, 1], and the short list is tuned for rewards within it. Its "
    "schemes that test for a change are left out, and the others may stay with a poor arm. For a "
    "fair ranking, scale the rewards to [0, 1]. For a log, set range: [lowest, highest]."
)


def _experiment(source: Source) -> tuple[Experiment, bool]:
    """The experiment, and whether its policies are the user's. If not, it has one stand-in."""
    if isinstance(source, Experiment):
        source._warn_of_edits(depth=5)
        return source, True
    places: Places
    if isinstance(source, Mapping):
        file, settings, places = None, dict(source), {}
    elif isinstance(source, str | os.PathLike):
        file = user_path(source)
        settings, places = read_yaml(file)
    else:
        raise InputError(
            "expected the path of an experiment file, a dict of its keys or an Experiment, "
            f"not a {type(source).__name__}."
        )
    has_policies = settings.get("policies") not in (None, {})
    if not has_policies:
        settings["policies"] = {"ucb1": "ucb1"}
    return Experiment._from_settings(settings, places, file, named_only=True), has_policies


def _shared(point: Point) -> dict[str, Any]:
    """The swept settings that belong to the problem, and not to one policy."""
    return {k: v for k, v in point.sweep.items() if k.split(".")[0] in RunSettings.model_fields}


def _by_problem(points: list[Point]) -> list[list[Point]]:
    groups: dict[tuple[Any, ...], list[Point]] = {}
    for point in points:
        groups.setdefault(tuple(_shared(point).values()), []).append(point)
    if len(groups) > MAX_PROBLEMS:
        raise InputError(
            f"the lists in {', '.join(_shared(points[0]))} make {len(groups):,} problems, and "
            f"compare ranks at most {MAX_PROBLEMS} at once. Shorten the lists."
        )
    if (own := len(points) // len(groups)) > MAX_OWN_SCHEMES:
        raise InputError(
            f"the policies and their lists make {own:,} schemes, and compare ranks at most "
            f"{MAX_OWN_SCHEMES} of yours at once. Use `run` to choose among them first."
        )
    return list(groups.values())


def _contest(points: list[Point], has_policies: bool) -> Contest:
    problem = _for_ranking(points[0].run)
    versions, pooled = _versions(problem.environment)
    truth = truth_of(replace(problem, environment=pooled))  # Noise must not count as change.
    entries: dict[str, Entry] = {}
    for point in points if has_policies else []:
        own = {key: value for key, value in point.sweep.items() if key not in _shared(point)}
        swept = f" ({in_words(own)})" if own else ""
        name = _unused(point.policy + swept, entries, "2")
        label = _unused(point.label + swept if point.label else name, _labels(entries), "2")
        entries[name] = Entry(name, label, "Your policy", True, _for_ranking(point.run))
    for name, run in short_list_for(problem, truth).items():
        if name not in entries or entries[name].run.policy != run.policy:
            key = _unused(name, entries, "short list")
            label = _unused(key, _labels(entries), "short list")
            entries[key] = Entry(key, label, SHORT_LIST[name].about, False, run)
    return Contest(_shared(points[0]), truth, list(entries.values()), versions, _resamples(problem))


def _for_ranking(run: Run) -> Run:
    return replace(run, repetitions=max(run.repetitions, MIN_REPETITIONS), curve_points=1)


def _labels(entries: dict[str, Entry]) -> list[str]:
    return [entry.label for entry in entries.values()]


def _unused(name: str, taken: Collection[str], mark: str) -> str:
    while name in taken:
        name = f"{name} ({mark})"
    return name


def _versions(given: Environment) -> tuple[list[Environment], Environment]:
    """The distinct versions of the means, with the given one first, and the pooled version."""
    if not isinstance(given, LoggedTable):
        return [given], given
    unpooled, pooled, tied = (
        Table(kind="table", starts=given.starts, rows=rows) for rows in given.estimate.versions()
    )
    distinct: dict[bytes, Environment] = {}
    for version in (given, unpooled, pooled, tied):
        distinct.setdefault(version.rows.tobytes(), version)
    return list(distinct.values()), pooled


def _resamples(problem: Run) -> list[Environment]:
    rng = np.random.default_rng(int(digest(problem.seed, "resamples"), 16))
    drawn = (resampled(problem.environment, rng) for _ in range(RESAMPLES))
    return [environment for environment in drawn if environment is not None]


def in_words(sweep: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {'none' if v is None else v}" for key, v in sweep.items())
