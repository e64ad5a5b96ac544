"""The setting `restart_on`."""

from incentive_bandits.model.detector import DETECTORS, ORACLES, Oracle, Trigger, detector_class
from incentive_bandits.model.environments import Environment
from incentive_bandits.settings.kinds import with_kind
from incentive_bandits.settings.problems import build
from incentive_bandits.support.errors import InputError


def trigger(data: object, horizon: int, environment: Environment) -> Trigger | None:
    """A test that is tuned by β takes it from the environment, unless it is given."""
    part = with_kind(data, ["none", *DETECTORS, *ORACLES])
    if (kind := part["kind"]) not in DETECTORS:
        oracle = build(Oracle, part)
        return None if kind == "none" else oracle
    model = detector_class(kind)
    if "breakpoints" in model.model_fields and "breakpoints" not in part:
        part["breakpoints"] = max(1, environment.change_count(horizon))
        if part["breakpoints"] > max(1, horizon / 10):
            raise InputError(
                f"{kind} is tuned by the number of breakpoints, and these means change at nearly "
                f"every step. Give the number that matter, as {{kind: {kind}, breakpoints: 5}}."
            )
    return build(model, part)
