"""Expanding lists of values into one run for each combination."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import PurePath
from typing import Any

from incentive_bandits.data.tables.means import is_in_memory
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import nearly_whole
from incentive_bandits.settings.bases import Base
from incentive_bandits.settings.formulas import FORMULAS
from incentive_bandits.settings.kinds import letters
from incentive_bandits.settings.names import NAME_RULE, is_printable, is_text, label_of
from incentive_bandits.settings.problems import mapping, within
from incentive_bandits.settings.runs import RunBuilder, RunSettings
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import Key, SettingError, dotted, shown, unknown

MAX_RUNS = 10_000
MAX_ARM_STEPS = 10**14
MAX_STORED_REPETITIONS = 5 * 10**7
MAX_STORED_POINTS = 2 * 10**6
# Above so many runs, so many points by default: curves.csv has four rows for each.
SWEEP_CURVE_POINTS = {1000: 10, 100: 100, 10: 1000}

KEYS = (*RunSettings.model_fields, "based_on", "figure")
"""Those of an experiment."""

_MEANS = ("environment", "means")
_SWEPT_TYPES: dict[Key, Any] = {_MEANS: list, ("agents_see",): str | dict}
# Settings whose value is a list, which is therefore not a sweep.
_WHOLE_LISTS = {("table", "arms"), ("log", "arms"), ("log", "range")}


@dataclass(frozen=True)
class Point:
    policy: str
    sweep: dict[str, Any]
    """The swept settings' values, by column name."""
    run: Run
    label: str = ""
    """What readers see in place of the policy's name."""

    def describe(self) -> dict[str, Any]:
        names = {"policy": self.policy} | ({"label": self.label} if self.label else {})
        return names | {"sweep": self.sweep, "settings": self.run.describe()}


def expand(
    settings: Mapping[str, Any], builder: RunBuilder, named_only: bool = False
) -> list[Point]:
    """Each policy's runs: every combination of the shared lists and that policy's own.

    With `named_only`, a policy that comes from `based_on` runs only if `settings` names it.
    """
    data = _plain(settings)
    for key in data:
        if key not in KEYS:
            raise SettingError((key,), unknown("key", key, KEYS))
    base = Base(data.pop("based_on", None))
    data = base.under(data, named_only)
    shared = dict(_axes({key: data[key] for key in data if key != "policies"}, ()))
    axes = {
        name: shared | dict(_axes(policy, ("policies", name)))
        for name, policy in _policies(data).items()
    }
    count = sum(math.prod(map(len, lists.values())) for lists in axes.values())
    _limit(count, MAX_RUNS, "runs", "Shorten the lists, or split the file.")
    for runs, curve_points in SWEEP_CURVE_POINTS.items():
        if count > runs:
            data.setdefault("curve_points", curve_points)

    points = []
    for name, lists in axes.items():
        for values in product(*lists.values()):
            chosen = data
            for key, value in zip(lists, values, strict=True):
                chosen = _replaced(chosen, key, value)
            sweep = {_column(key): _label(v, key) for key, v in zip(lists, values, strict=True)}
            sweep |= {key: None for key in FORMULAS if str(sweep.get(key, "")).lower() == "none"}
            run = builder.run(base.tuned(chosen, name), name)
            points.append(Point(name, sweep, run, label_of(data["policies"][name])))
    _check_size([point.run for point in points])
    return points


def _policies(data: dict[str, Any]) -> dict[str, Any]:
    with within("policies"):
        policies = mapping(data.get("policies"), "{mine: {kind: ucb1}}")
        if not policies:
            raise InputError("name at least one policy, such as {mine: {kind: ucb1}}.")
        for name, policy in policies.items():
            check_name(name)
            with within(name):
                label_of(policy)  # A list of labels is not a sweep.
    return policies


def check_name(name: str) -> None:
    if not is_printable(name):
        raise InputError(f"rename {shown(name)}: a name has {NAME_RULE}.")


def _plain(value: Any, key: str = "") -> Any:
    """A copy in the types that YAML gives, so that Python callers may pass arrays and paths."""
    if isinstance(value, Mapping):
        return {str(name): _plain(item, str(name)) for name, item in value.items()}
    if key in ("environment", "path") and is_in_memory(value):
        return value
    if hasattr(value, "tolist") and not callable(value):  # numpy's and pandas's containers.
        items = _plain(value.tolist())
        if key in FORMULAS and isinstance(items, list):  # A Series turns None into NaN.
            return [None if item != item else item for item in items]
        return items
    if type(value).__name__ == "NAType":
        return None
    if isinstance(value, range):
        _limit(len(value), MAX_RUNS, "values in one range", "Shorten it.")
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, PurePath) else value


def _axes(value: Any, key: Key) -> Iterator[tuple[Key, list[Any]]]:
    if isinstance(value, dict):
        for name, item in value.items():
            if (letters(value.get("kind")), name) not in _WHOLE_LISTS:
                yield from _axes(item, (*key, name))
    elif not isinstance(value, list) or (key[:1] == ("policies",) and len(key) == 2):
        return
    elif key == _MEANS and not (value and all(isinstance(item, list) for item in value)):
        for arm, item in enumerate(value):
            yield from _axes(item, (*key, arm))
    else:
        scalar = _SWEPT_TYPES.get(key, int | float | str | None)
        if not value or not all(isinstance(item, scalar) for item in value):
            raise SettingError(key, "a sweep is a flat list of values, such as [1, 2].")
        if len({_label(item, key) for item in value}) < len(value):
            raise SettingError(key, "the sweep repeats a value. Remove the repeat.")
        yield key, value


def _replaced(container: Any, key: Key, value: Any) -> Any:
    copy = container.copy()
    copy[key[0]] = _replaced(container[key[0]], key[1:], value) if key[1:] else value
    return copy


def _column(key: Key) -> str:
    return dotted(key[2:] if key[0] == "policies" else key)


def _label(value: Any, key: Key = ()) -> Any:
    """A swept value as it appears in tables: 1e4 and '10000' are both the number 10000."""
    if isinstance(value, list):
        return " ".join(str(_label(item)) for item in value)
    if isinstance(value, dict):
        return " ".join(f"{name} {_label(item)}" for name, item in value.items())
    if isinstance(value, str) and not is_text(key):
        try:
            value = float(value)
        except ValueError:
            return value
    return nearly_whole(value)


def _check_size(runs: list[Run]) -> None:
    work = sum(run.horizon * run.repetitions * run.environment.arm_count() for run in runs)
    _limit(work, MAX_ARM_STEPS, "steps × repetitions × arms", "Lower one of them.")
    kept = sum(run.repetitions for run in runs)
    _limit(kept, MAX_STORED_REPETITIONS, "repetitions in all", "Lower `repetitions`.")
    points = sum(run.curve_points for run in runs)
    _limit(points, MAX_STORED_POINTS, "curve points in all", "Lower `curve_points`.")


def _limit(amount: int, limit: int, what: str, mend: str) -> None:
    if amount > limit:
        asked = f"{amount:,}" if amount < 10**30 else "over 10^30"
        raise SettingError((), f"the sweep has {asked} {what}; the limit is {limit:,}. {mend}")
