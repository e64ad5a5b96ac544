"""From settings in the experiment vocabulary, with no sweeps left, to a checked run."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.data.logs.settings import LogSettings
from incentive_bandits.data.reading import Reading, not_a_probability
from incentive_bandits.data.tables.means import TableSettings, is_in_memory, read_means
from incentive_bandits.model import feedback
from incentive_bandits.model.detector import Detector
from incentive_bandits.model.environments import Abrupt, Environment, Sinusoid
from incentive_bandits.model.plug import custom
from incentive_bandits.model.policy import POLICIES, PolicySettings, settings_class
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import MAX_WINDOW, Repetitions, Seed, Settings, Steps, Whole
from incentive_bandits.settings import formulas, parameters
from incentive_bandits.settings.agents import agents_see
from incentive_bandits.settings.kinds import with_kind
from incentive_bandits.settings.names import label_of
from incentive_bandits.settings.problems import build, within
from incentive_bandits.settings.triggers import trigger
from incentive_bandits.settings.user_files import load_object
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import SettingError, shown

MAX_CURVE_POINTS = 10**6

NOISES: dict[str, type[feedback.Noise]] = {
    "bernoulli": feedback.Bernoulli,
    "gaussian": feedback.Gaussian,
}
DRIFTS: dict[str, type[feedback.Drift]] = {
    "linear": feedback.Linear,
    "saturating": feedback.Saturating,
}
ENVIRONMENTS: dict[str, type[Environment]] = {"abrupt": Abrupt, "sinusoid": Sinusoid}


def read_log(source: Any, settings: LogSettings) -> Reading:
    from incentive_bandits.data.logs.reader import LogReader  # pandas is slow to import.

    return LogReader(settings).read(source)


FROM_DATA: dict[str, tuple[type[Any], Any]] = {
    "table": (TableSettings, read_means),
    "log": (LogSettings, read_log),
}


class RunSettings(Settings):
    """The top level of an experiment. Each part with a `kind` is checked by that kind's class."""

    seed: Seed
    horizon: Steps
    repetitions: Repetitions
    environment: Any
    noise: Any = "bernoulli"
    payment: Any = "gap"
    drift: Any = "none"
    projection: feedback.Projection = "none"
    agents_see: Any = "policy"
    policies: Any
    curve_points: Annotated[Whole, Field(ge=1, le=MAX_CURVE_POINTS)] = Run.curve_points


class Kindless(Settings):
    kind: str


class RunBuilder:
    """Builds runs, reading each file that they name once. Paths are relative to `folder`."""

    def __init__(self, folder: Path = Path()) -> None:
        self.folder = folder
        self.files: list[Path] = []
        self.notes: dict[str, None] = {}
        """What was read, in words."""
        self.warnings: list[str] = []
        """Reasons to doubt what was read."""
        self._readings: dict[tuple[object, str], Reading] = {}
        self._code: dict[tuple[type, object], custom.UserCode] = {}

    def run(self, data: dict[str, Any], policy: str, stream: str = "main") -> Run:
        if "horizon" not in data and "environment" in data:
            with within("environment"):
                if (part := _environment_part(data["environment"]))["kind"] == "log":
                    data = data | {"horizon": self._reading(part).steps}
        top = build(RunSettings, data)
        with within("noise"):
            part = with_kind(top.noise, NOISES)
            noise = build(NOISES[part["kind"]], part)
        with within("environment"):
            environment = self._environment(top, isinstance(noise, feedback.Bernoulli))
        with within("payment"):
            payment = self._payment(top.payment, top.horizon, environment)
        with within("drift"):
            drift = self._drift(top.drift, top.horizon, environment)
        with within("agents_see"):
            seen = agents_see(top.agents_see, top.horizon, environment.arm_count())
        with within("policies", policy):
            settings = self._policy(top.policies[policy], top.horizon, environment)
        return Run(
            seed=top.seed,
            horizon=top.horizon,
            repetitions=top.repetitions,
            environment=environment,
            noise=noise,
            drift=drift,
            projection=top.projection,
            policy=settings,
            stream=stream,
            curve_points=min(top.curve_points, top.horizon),
            agents_see=seen,
            payment=payment,
        )

    def _environment(self, top: RunSettings, bernoulli: bool) -> Environment:
        if isinstance(top.environment, Environment):  # Built, and checked, by a study.
            return top.environment
        part = _environment_part(top.environment)
        if part["kind"] in FROM_DATA:
            reading = self._reading(part)
            with within("path"):
                reading.check(top.horizon, bernoulli)
            self.notes[reading.summary(top.horizon)] = None
            return reading.table
        environment = build(ENVIRONMENTS[part["kind"]], part)
        if isinstance(environment, Abrupt):
            if environment.breakpoints >= top.horizon:
                raise SettingError(("breakpoints",), f"must be below the horizon, {top.horizon}.")
            for mean in environment.means:
                if bernoulli and not 0 <= mean <= 1:
                    raise SettingError(("means",), not_a_probability(mean))
        return environment

    def _reading(self, part: dict[str, Any]) -> Reading:
        model, read = FROM_DATA[part["kind"]]
        settings = build(model, part)
        if isinstance(settings, LogSettings):
            settings.check()
        source = settings.path
        if isinstance(source, str):
            source = self.folder / user_path(source.replace("\\", "/"))
        elif not is_in_memory(source):
            problem = f"should be a file, a DataFrame or a 2-D array, but is {shown(source)}."
            raise SettingError(("path",), problem)
        key = source if isinstance(source, Path) else id(source), repr(part | {"path": None})
        if key not in self._readings:
            with within("path"):
                self._readings[key] = read(source, settings)
            self.warnings += self._readings[key].warnings
            self.files += [source] if isinstance(source, Path) else []
        return self._readings[key]

    def _payment(self, data: object, horizon: int, environment: Environment) -> feedback.Payment:
        part = with_kind("gap" if data is None else data, ["gap", "custom"])
        if part["kind"] == "gap":
            return build(feedback.Payment, part)
        part = self._with_code(part, custom.UserPayment, horizon, environment)
        return build(custom.CustomPayment, part)

    def _drift(self, data: object, horizon: int, environment: Environment) -> feedback.Drift:
        part = with_kind(data, ["none", *DRIFTS, "custom"])
        if part["kind"] == "none":
            build(Kindless, part)
            return feedback.Linear(kind="linear", slope=0)
        if part["kind"] == "custom":
            part = self._with_code(part, custom.UserDrift, horizon, environment)
            return build(custom.CustomDrift, part)
        return build(DRIFTS[part["kind"]], part)

    def _policy(self, data: object, horizon: int, environment: Environment) -> PolicySettings:
        part = formulas.resolved(with_kind(data, [*POLICIES, "custom"]), horizon, environment)
        label_of(part)
        part.pop("label", None)  # It is for readers, and no part of a run.
        model: type[PolicySettings]
        if part["kind"] == "custom":
            model = custom.CustomPolicy
            part = self._with_code(part, custom.UserPolicy, horizon, environment)
        else:
            model = settings_class(part["kind"])
        with within("restart_on"):
            part["restart_on"] = trigger(part.get("restart_on"), horizon, environment)
        policy = build(model, part)
        if policy.gamma and policy.tau:
            raise InputError("give gamma or tau, not both.")
        if MAX_WINDOW < (policy.tau or 0) < horizon:
            raise SettingError(("tau",), f"a window that slides is limited to {MAX_WINDOW:,}.")
        watched = policy.restart_on.cells() if isinstance(policy.restart_on, Detector) else 0
        if max(policy.memory_rows(), watched) * environment.arm_count() > custom.MAX_MEMORY_CELLS:
            raise InputError(f"memory is limited to {custom.MAX_MEMORY_CELLS:,} rows × arms.")
        return policy

    def _with_code(
        self, part: dict[str, Any], wrapper: type[Any], horizon: int, environment: Environment
    ) -> dict[str, Any]:
        """Load `use`, and complete `parameters`."""
        if "use" not in part:
            raise SettingError(("use",), "this key is required; add it, as my.py:name.")
        use = part["use"]
        key = wrapper, use if isinstance(use, str) else id(use)
        if key not in self._code:
            with within("use"):
                from_file = partial(load_object, use, self.folder.absolute())
                self._code[key] = wrapper(use, from_file if isinstance(use, str) else None)
                self._code[key].check_loading()
        code = self._code[key]
        with within("parameters"):
            values = parameters.completed(part.get("parameters", {}), code, horizon, environment)
        return part | {"use": code, "parameters": values}


def _environment_part(data: object) -> dict[str, Any]:
    data = {"kind": "table", "path": data} if is_in_memory(data) else data
    return with_kind(data, [*ENVIRONMENTS, *FROM_DATA])
