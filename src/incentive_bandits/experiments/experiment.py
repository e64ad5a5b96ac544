"""Building an experiment and simulating it."""

import os
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from tqdm import tqdm

from incentive_bandits.experiments.sketch import described
from incentive_bandits.inputs.doubts import doubts
from incentive_bandits.inputs.problems import Places, located, shown, unknown
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.inputs.sweeps import Point, expand
from incentive_bandits.inputs.yaml_file import read_yaml
from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import threads_can_compile
from incentive_bandits.model.ledger import TRACED
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.repeatable import check_repeatable, global_generators_unused
from incentive_bandits.model.simulation import outcome_of, tasks
from incentive_bandits.support.errors import InputError, InputWarning
from incentive_bandits.support.files import user_path
from incentive_bandits.support.threads import in_order

if TYPE_CHECKING:
    import pandas as pd

    from incentive_bandits.experiments.results import Results

MAX_TRACED_STEPS = 10**6


class Experiment:
    """Checked settings, expanded into runs. The keywords are the keys of an experiment file.

    Raises:
        InputError: if any setting, or any file that one names, cannot be used.
    """

    def __init__(self, **settings: Any) -> None:
        self._expand(settings, Path(), {})

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Self:
        """Read an experiment file. Paths in it are relative to its folder."""
        path = user_path(path)
        settings, places = read_yaml(path)
        experiment = cls.__new__(cls)
        experiment._expand(settings, path.parent, places)
        experiment._files.append(path)
        return experiment

    def _expand(self, settings: dict[str, Any], folder: Path, places: Places) -> None:
        builder = RunBuilder(folder)
        with located(places):
            self._points = expand(settings, builder)
        self._files, self._notes = builder.files, list(builder.notes)
        for warning in dict.fromkeys([*builder.warnings, *doubts(self._points)]):
            warnings.warn(warning, InputWarning, stacklevel=3)

    def __repr__(self) -> str:
        policies = list(dict.fromkeys(point.policy for point in self._points))
        return f"<Experiment: {len(self._points)} runs of {policies}>"


def simulate(
    experiment: Experiment | str | os.PathLike[str], *, progress: bool = False, cores: int = 1
) -> "Results":
    """Simulate every run of an experiment, or of an experiment file. `cores` changes no number.

    With `progress`, show a bar if standard error is a terminal.
    """
    from incentive_bandits.experiments.results import Results  # pandas is slow to import.

    if isinstance(cores, bool) or not isinstance(cores, Integral) or cores < 1:
        raise InputError(f"cores should be a whole number from 1, but is {shown(cores)}.")
    points = _as_experiment(experiment)._points
    outcomes = _outcomes(points, int(cores), progress)
    return Results(list(zip(described(points), outcomes, strict=True)))


def trace(experiment: Experiment | str | os.PathLike[str], policy: str) -> "pd.DataFrame":
    """One repetition of one policy, with a row for each step.

    The columns are t, arm (from 0), compensation, reward, bias and feedback.
    """
    import pandas as pd

    experiment = _as_experiment(experiment)
    points = [point for point in experiment._points if point.policy == policy]
    if not points:
        raise InputError(unknown("policy", policy, {p.policy: 0 for p in experiment._points}))
    if len(points) > 1:
        raise InputError(f"'{policy}' is swept over {len(points)} runs. Trace one without lists.")
    run = replace(points[0].run, repetitions=1)
    if run.horizon > MAX_TRACED_STEPS:
        raise InputError(f"a trace is limited to {MAX_TRACED_STEPS:,} steps. Lower the horizon.")
    steps = np.zeros((run.horizon, len(TRACED), 1))
    _outcomes([replace(points[0], run=run)], trace=steps)
    frame = pd.DataFrame(steps[:, :, 0], columns=list(TRACED)).astype({"arm": int})
    frame.insert(0, "t", np.arange(1, run.horizon + 1))
    return frame


def _as_experiment(given: object) -> Experiment:
    if isinstance(given, str | os.PathLike):
        return Experiment.from_file(given)
    if not isinstance(given, Experiment):
        raise InputError(
            f"expected an Experiment or the path of a file, not a {type(given).__name__}. "
            "For a dict of settings, write Experiment(**settings)."
        )
    return given


def _outcomes(
    points: list[Point], cores: int = 1, progress: bool = False, trace: Floats | None = None
) -> list[Outcome]:
    def prepare(_: object) -> None:
        """Any fault in users' code shows before any work is done."""
        for point in points:
            with _blaming(point):
                point.run.compile_user_code()
                check_repeatable(point.run)

    threads = cores if threads_can_compile() else 0
    list(in_order([prepare], threads, lambda steps: None))
    work = (task for point in points for task in tasks(point.run, traced=trace is not None))
    total = sum(point.run.horizon * point.run.repetitions for point in points)
    outcomes, disable = [], None if progress else True
    with (
        tqdm(total=total, unit="step", unit_scale=True, leave=False, disable=disable) as bar,
        closing(in_order(work, threads, bar.update)) as ledgers,
    ):
        for point in points:
            with _blaming(point), global_generators_unused():
                outcomes.append(outcome_of(point.run, ledgers, trace))
    return outcomes


@contextmanager
def _blaming(point: Point) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"while running '{point.policy}': {error}") from None
