"""From settings in the experiment vocabulary, with no sweeps left, to a checked run."""

import importlib
from collections.abc import Collection
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.inputs import formulas
from incentive_bandits.inputs.means_table import MeansFile, not_a_probability, read_means
from incentive_bandits.inputs.problems import SettingError, build, mapping, unknown, within
from incentive_bandits.inputs.user_files import load_object
from incentive_bandits.model import feedback
from incentive_bandits.model.environments import Abrupt, Environment, Sinusoid
from incentive_bandits.model.plug import custom
from incentive_bandits.model.policies import POLICIES
from incentive_bandits.model.policy import PolicySettings, module_name
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import MAX_WINDOW, Repetitions, Seed, Settings, Steps
from incentive_bandits.support.errors import InputError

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


class RunSettings(Settings):
    """The top level of an experiment. Each part with a `kind` is checked by that kind's class."""

    seed: Seed
    horizon: Steps
    repetitions: Repetitions
    environment: Any
    noise: Any = "bernoulli"
    drift: Any = "none"
    projection: feedback.Projection = "none"
    policies: Any
    curve_points: Annotated[Steps, Field(le=MAX_CURVE_POINTS)] = Run.curve_points


class TableSettings(Settings):
    kind: str
    path: str


class Kindless(Settings):
    kind: str


class RunBuilder:
    """Builds runs, reading each file that they name once. Paths are relative to `folder`."""

    def __init__(self, folder: Path = Path()) -> None:
        self.folder = folder
        self.tables: dict[Path, MeansFile] = {}
        self._code: dict[tuple[type, object], custom.UserCode] = {}

    def run(self, data: dict[str, Any], policy: str, stream: str = "main") -> Run:
        top = build(RunSettings, data)
        with within("noise"):
            part = _with_kind(top.noise, NOISES)
            noise = build(NOISES[part["kind"]], part)
        with within("environment"):
            environment = self._environment(top, isinstance(noise, feedback.Bernoulli))
        with within("drift"):
            drift = self._drift(top.drift)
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
        )

    def _environment(self, top: RunSettings, bernoulli: bool) -> Environment:
        part = _with_kind(top.environment, [*ENVIRONMENTS, "table"])
        if part["kind"] == "table":
            path = self.folder / build(TableSettings, part).path.replace("\\", "/")
            with within("path"):
                if path not in self.tables:
                    self.tables[path] = read_means(path)
                self.tables[path].check(top.horizon, bernoulli)
            return self.tables[path].table
        environment = build(ENVIRONMENTS[part["kind"]], part)
        if isinstance(environment, Abrupt):
            if environment.breakpoints >= top.horizon:
                raise SettingError(("breakpoints",), f"must be below the horizon, {top.horizon}.")
            for mean in environment.means:
                if bernoulli and not 0 <= mean <= 1:
                    raise SettingError(("means",), not_a_probability(mean))
        return environment

    def _drift(self, data: object) -> feedback.Drift:
        part = _with_kind(data, ["none", *DRIFTS, "custom"])
        if part["kind"] == "none":
            build(Kindless, part)
            return feedback.Linear(kind="linear", slope=0)
        if part["kind"] == "custom":
            return build(custom.CustomDrift, self._with_code(part, custom.UserDrift))
        return build(DRIFTS[part["kind"]], part)

    def _policy(self, data: object, horizon: int, environment: Environment) -> PolicySettings:
        part = formulas.resolved(_with_kind(data, [*POLICIES, "custom"]), horizon, environment)
        kind, model = part["kind"], custom.CustomPolicy
        if kind == "custom":
            part = self._with_code(part, custom.UserPolicy)
            if part.get("gamma") and part.get("tau"):
                raise InputError("give gamma or tau, not both.")
        else:
            module = importlib.import_module(module_name(kind))
            model = getattr(module, POLICIES[kind])
        policy = build(model, part)
        if MAX_WINDOW < (getattr(policy, "tau", None) or 0) < horizon:
            raise SettingError(("tau",), f"a window that slides is limited to {MAX_WINDOW:,}.")
        if policy.memory_rows() * environment.arm_count() > custom.MAX_MEMORY_CELLS:
            raise InputError(f"memory is limited to {custom.MAX_MEMORY_CELLS:,} rows × arms.")
        return policy

    def _with_code(self, part: dict[str, Any], wrapper: type[Any]) -> dict[str, Any]:
        """Load `use`, and complete `parameters` from the defaults of its functions."""
        if "use" not in part:
            raise SettingError(("use",), "this key is required; add it, as my.py:name.")
        use = part["use"]
        key = wrapper, use if isinstance(use, str) else id(use)
        if key not in self._code:
            with within("use"):
                loaded = load_object(use, self.folder) if isinstance(use, str) else (use,)
                self._code[key] = wrapper(*loaded)
        code = self._code[key]
        with within("parameters"):
            parameters = code.defaults | mapping(part.get("parameters", {}), "{rate: 0.1}")
            for name, value in parameters.items():
                if name not in code.defaults:
                    raise SettingError((name,), unknown("parameter", name, code.defaults))
                if value is None:
                    raise SettingError((name,), f"{code.name} has no default for it; give one.")
        return part | {"use": code, "parameters": parameters}


def _with_kind(data: object, kinds: Collection[str]) -> dict[str, Any]:
    """The part as a mapping, with its kind spelt as in `kinds`. A bare word is a kind."""
    example = f"{{kind: {next(iter(kinds))}}}"
    part = mapping({"kind": data} if isinstance(data, str) else data, example)
    if "kind" not in part:
        raise InputError(f"the key 'kind' is required. The choices are: {', '.join(kinds)}.")
    spellings = {letters(kind): kind for kind in kinds}
    if letters(part["kind"]) not in spellings:
        raise SettingError(("kind",), unknown("kind", part["kind"], kinds))
    return part | {"kind": spellings[letters(part["kind"])]}


def letters(word: object) -> str:
    """What all spellings of a kind have in common."""
    return "".join(filter(str.isalnum, str(word).lower().replace("ε", "epsilon")))
