"""Building an experiment and simulating it."""

import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from tqdm import tqdm

from incentive_bandits.experiments.drawing import Drawing
from incentive_bandits.experiments.sketch import described
from incentive_bandits.experiments.stalls import Stalls
from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import UNCOMPILED, threads_can_compile
from incentive_bandits.model.ledger import TRACED
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.repeatable import check_repeatable, global_generators_unused
from incentive_bandits.model.simulation import outcome_of, tasks
from incentive_bandits.settings.doubts import doubts
from incentive_bandits.settings.problems import Places, located, within
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.settings.sweeps import Point, expand
from incentive_bandits.settings.yaml_file import read_yaml
from incentive_bandits.support.errors import InputError, InputWarning
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import shown, unknown
from incentive_bandits.support.threads import in_order

if TYPE_CHECKING:
    import pandas as pd

    from incentive_bandits.experiments.results import Results

MAX_TRACED_STEPS = 10**6


class Experiment:
    """A problem and the policies to try on it, checked and ready for `simulate`.

    The keywords are the keys of an experiment file, which docs/api.md describes in full.
    A list in place of a number makes one run for each value. Paths are relative to the working
    directory.

    Args:
        seed: A whole number, from which all random draws follow.
        horizon: The number of steps. For a log, it defaults to the log's length.
        repetitions: How many times to simulate each run.
        environment: The arms' true means over time. This is a dict with a `kind` (abrupt,
            sinusoid, table or log), or a DataFrame or 2-D array of means.
        policies: A dict from names of your choice to each policy's settings.
        noise: How rewards scatter about their means. The default is "bernoulli".
        payment: What an agent is offered, and whether it accepts. The default is the paper's "gap".
        drift: The bias that a payment adds to a report. The default is "none".
        projection: How reports are brought back into [0, 1]. The default is "none".
        agents_see: The averages that decide each payment. The default is the policy's own.
        curve_points: How many steps of each curve to keep.
        based_on: One of the paper's families, such as "as_published.abrupt", which supplies the
            settings that are left out.
        figure: A function `draw(results, figure)`, whose picture `Results.save` adds.

    Raises:
        InputError: If a setting, or a file that one names, cannot be used.

    Example:
        >>> import incentive_bandits as ib
        >>> ib.Experiment(
        ...     seed=1,
        ...     horizon=1000,
        ...     repetitions=100,
        ...     environment={"kind": "abrupt", "breakpoints": 2},
        ...     policies={"plain": "ucb1", "window": {"kind": "swucb", "tau": [50, 100]}},
        ... )
        <Experiment: 3 runs of ['plain', 'window']>
    """

    _drawing: Drawing | None = None

    def __init__(self, **settings: Any) -> None:
        self._expand(settings, None, {})

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Self:
        """Read the experiment file at `path`. Paths inside it are relative to its folder."""
        return cls._from_settings(*read_yaml(user_path(path)), user_path(path))

    @classmethod
    def _from_settings(
        cls, settings: dict[str, Any], places: Places, file: Path | None, named_only: bool = False
    ) -> Self:
        experiment = cls.__new__(cls)
        experiment._expand(settings, file, places, named_only, depth=4)
        return experiment

    def _expand(
        self,
        settings: dict[str, Any],
        file: Path | None,
        places: Places,
        named_only: bool = False,
        depth: int = 3,
    ) -> None:
        builder = RunBuilder(file.parent if file else Path())
        with located(places):
            rest = {key: value for key, value in settings.items() if key != "figure"}
            self._points = expand(rest, builder, named_only)
            if settings.get("figure") is not None:
                with within("figure"):
                    self._drawing = Drawing(settings["figure"], builder.folder.absolute())
        self._files, self._notes = builder.files + ([file] if file else []), list(builder.notes)
        self._warnings = list(dict.fromkeys([*builder.warnings, *doubts(self._points)]))
        for warning in self._warnings:
            warnings.warn(warning, InputWarning, stacklevel=depth)
        self._note_files()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._note_files()  # Unpickling has loaded the user's code again.

    def _note_files(self) -> None:
        codes = {part.use for point in self._points for part in point.run.custom_parts()}
        self._dates = _dates([*self._files, *(file for code in codes for file in code.files)])

    def _warn_of_edits(self, depth: int) -> None:
        for file, date in _dates(self._dates).items():
            if date != self._dates[file]:
                warnings.warn(
                    f"{file} has changed since this Experiment was built, so the results are those "
                    "of its old version. Build the Experiment again, after reloading any module "
                    "that you imported yourself.",
                    InputWarning,
                    stacklevel=depth,
                )

    def __repr__(self) -> str:
        policies = list(dict.fromkeys(point.policy for point in self._points))
        return f"<Experiment: {len(self._points)} runs of {policies}>"


def _dates(files: Iterable[Path]) -> dict[Path, tuple[int, int]]:
    """When each file that exists was last written, and its size."""
    dates = {}
    for file in files:
        with suppress(OSError):
            dates[file.absolute()] = (status := file.stat()).st_mtime_ns, status.st_size
    return dates


def simulate(
    experiment: Experiment | str | os.PathLike[str], *, progress: bool = False, cores: int = 1
) -> "Results":
    """Simulate every run of an experiment. Ctrl-C stops it at once.

    Args:
        experiment: An `Experiment`, or the path of an experiment file.
        progress: Whether to show a progress bar, if standard error is a terminal.
        cores: How many cores to use. The numbers are the same for any value.

    Returns:
        The `Results`.

    Raises:
        InputError: If a setting, a file or a policy cannot be used.

    Example:
        >>> import incentive_bandits as ib
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=1000,
        ...     repetitions=100,
        ...     environment={"kind": "abrupt", "breakpoints": 2},
        ...     policies={"window": {"kind": "swucb", "tau": 100}},
        ... )
        >>> ib.simulate(experiment).summary.round(1)
           policy           metric  mean   se  repetitions
        0  window     compensation  33.8  0.0          100
        1  window    pseudo_regret  68.1  0.3          100
        2  window  feedback_regret  68.5  0.4          100
    """
    from incentive_bandits.experiments.results import Results  # pandas is slow to import.

    cores = checked_cores(cores)
    experiment = _as_experiment(experiment)
    if experiment._drawing:
        experiment._drawing.version()  # A file that does not load stops the work before it starts.
    outcomes = _outcomes(experiment._points, cores, progress)
    results = Results(list(zip(described(experiment._points), outcomes, strict=True)))
    results._drawing = experiment._drawing
    return results


def trace(experiment: Experiment | str | os.PathLike[str], policy: str) -> "pd.DataFrame":
    """Simulate one repetition of one policy, and return every step of it.

    Args:
        experiment: An `Experiment`, or the path of an experiment file.
        policy: One of the names under `policies`. No list may sweep its settings.

    Returns:
        A DataFrame with a row for each step `t`. It gives the `arm` pulled (counted from 0), the
        payment (`compensation`), the `reward`, the drift (`bias`) and the report (`feedback`).

    Raises:
        InputError: If the policy is unknown or swept, or the horizon is over a million steps.

    Example:
        >>> import incentive_bandits as ib
        >>> experiment = ib.Experiment(
        ...     seed=1,
        ...     horizon=1000,
        ...     repetitions=100,
        ...     environment={"kind": "abrupt", "breakpoints": 2},
        ...     policies={"window": {"kind": "swucb", "tau": 100}},
        ... )
        >>> ib.trace(experiment, "window").head(3)
           t  arm  compensation  reward  bias  feedback
        0  1    0           0.0     1.0   0.0       1.0
        1  2    1           1.0     0.0   0.0       0.0
        2  3    0           0.0     1.0   0.0       1.0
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


def checked_cores(cores: object) -> int:
    if isinstance(cores, bool) or not isinstance(cores, Integral) or int(cores) < 1:
        raise InputError(f"cores should be a whole number from 1, but is {shown(cores)}.")
    return int(cores)


def _as_experiment(given: object) -> Experiment:
    if isinstance(given, str | os.PathLike):
        return Experiment.from_file(given)
    if not isinstance(given, Experiment):
        raise InputError(
            f"expected an Experiment or the path of a file, not a {type(given).__name__}. "
            "For a dict of settings, write Experiment(**settings)."
        )
    given._warn_of_edits(depth=4)
    return given


def _outcomes(
    points: list[Point], cores: int = 1, progress: bool = False, trace: Floats | None = None
) -> list[Outcome]:
    def prepare(_: object) -> None:
        """Any fault in users' code shows before any work is done."""
        for point in points:
            with _attending(point, stalls):
                point.run.compile_user_code()
                check_repeatable(point.run)

    def moved(steps: int) -> None:
        stalls.moved()
        bar.update(steps)

    threads = cores if threads_can_compile() else 0
    work = (task for point in points for task in tasks(point.run, traced=trace is not None))
    total = sum(point.run.horizon * point.run.repetitions for point in points)
    outcomes, disable = [], None if progress else True
    with Stalls() as stalls:
        list(in_order([prepare], threads, lambda steps: None))
        with (
            tqdm(total=total, unit="step", unit_scale=True, leave=False, disable=disable) as bar,
            closing(in_order(work, threads, moved)) as ledgers,
        ):
            for point in points:
                with _attending(point, stalls), global_generators_unused():
                    outcomes.append(outcome_of(point.run, ledgers, trace))
    return outcomes


@contextmanager
def _attending(point: Point, stalls: Stalls) -> Iterator[None]:
    """Name the policy in any error, and in any notice that it has stalled."""
    stalls.waiting_for(point.policy if point.run.has_user_code() and not UNCOMPILED else "")
    try:
        yield
    except InputError as error:
        raise InputError(f"while running '{point.policy}': {error}") from None
