"""Building an experiment and simulating it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from tqdm import tqdm

from incentive_bandits.inputs.problems import Places, located, unknown
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.inputs.sweeps import Point, expand
from incentive_bandits.inputs.yaml_file import read_yaml
from incentive_bandits.model.ledger import TRACED
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.support.errors import InputError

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
        settings, places = read_yaml(Path(path))
        experiment = cls.__new__(cls)
        experiment._expand(settings, Path(path).parent, places)
        experiment._files.append(Path(path))
        return experiment

    def _expand(self, settings: dict[str, Any], folder: Path, places: Places) -> None:
        builder = RunBuilder(folder)
        with located(places):
            self._points = expand(settings, builder)
        self._files = list(builder.tables)

    def __repr__(self) -> str:
        policies = list(dict.fromkeys(point.policy for point in self._points))
        return f"<Experiment: {len(self._points)} runs of {policies}>"


def simulate(experiment: Experiment, *, progress: bool = False) -> "Results":
    """Simulate every run. With `progress`, show a bar if standard error is a terminal."""
    from incentive_bandits.experiments.results import Results  # pandas is slow to import.

    points = experiment._points
    for point in points:
        with _blaming(point):
            point.run.compile_user_code()
    total = sum(point.run.horizon * point.run.repetitions for point in points)
    records = []
    disable = None if progress else True
    with tqdm(total=total, unit="step", unit_scale=True, leave=False, disable=disable) as bar:
        for point in points:
            with _blaming(point):
                records.append((point.describe(), simulate_run(point.run, bar.update)))
    return Results(records)


def trace(experiment: Experiment, policy: str) -> "pd.DataFrame":
    """One repetition of one policy, with a row for each step.

    The columns are t, arm (from 0), compensation, reward, bias and feedback.
    """
    import pandas as pd

    points = [point for point in experiment._points if point.policy == policy]
    if not points:
        raise InputError(unknown("policy", policy, {p.policy: 0 for p in experiment._points}))
    if len(points) > 1:
        raise InputError(f"'{policy}' is swept over {len(points)} runs. Trace one without lists.")
    run = replace(points[0].run, repetitions=1)
    if run.horizon > MAX_TRACED_STEPS:
        raise InputError(f"a trace is limited to {MAX_TRACED_STEPS:,} steps. Lower the horizon.")
    steps = np.zeros((run.horizon, len(TRACED), 1))
    with _blaming(points[0]):
        simulate_run(run, trace=steps)
    frame = pd.DataFrame(steps[:, :, 0], columns=list(TRACED)).astype({"arm": int})
    frame.insert(0, "t", np.arange(1, run.horizon + 1))
    return frame


@contextmanager
def _blaming(point: Point) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"while running '{point.policy}': {error}") from None
