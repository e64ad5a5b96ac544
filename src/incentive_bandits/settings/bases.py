"""`based_on`: an experiment that starts from one of the paper's families, as we ship them."""

from typing import Any

from incentive_bandits.settings.kinds import letters, merged
from incentive_bandits.settings.runs import RunSettings
from incentive_bandits.settings.yaml_file import read_yaml, typed
from incentive_bandits.support.files import project_root
from incentive_bandits.support.messages import SettingError, unknown

_SET_BY_ROW = {"ducb": ("gamma", "gamma_c"), "swucb": ("tau", "tau_c")}


class Base:
    """A family of the shipped config. Without a name, it changes nothing."""

    def __init__(self, name: object = None) -> None:
        self._settings: dict[str, Any] = {}
        self._rows: dict[int, dict[str, Any]] = {}
        if name is None:
            return
        config, _ = read_yaml(project_root() / "config" / "config.yaml")
        families = {
            f"{protocol}.{family}": parts[family]
            for protocol, parts in config["protocols"].items()
            for family in ("abrupt", "continuous")
            if "based_on" not in parts
        }
        if not isinstance(name, str) or name not in families:
            raise SettingError(("based_on",), unknown("family", name, families))
        given = config | families[name]
        self._settings = {key: given[key] for key in RunSettings.model_fields if key in given}
        if name.endswith(".abrupt"):
            self._rows = {row["breakpoints"]: row for row in config["constants"]}
            self._settings["environment"]["breakpoints"] = min(self._rows)

    def under(self, settings: dict[str, Any], named_only: bool) -> dict[str, Any]:
        """The family's settings, changed by these. One of its policies that is null is left out."""
        whole: dict[str, Any] = merged(self._settings, settings)
        if self._settings and isinstance(policies := whole["policies"], dict):
            names = settings["policies"] if named_only else policies
            dropped = [name for name in self._settings["policies"] if policies[name] is None]
            whole["policies"] = {name: policies[name] for name in names if name not in dropped}
        return whole

    def tuned(self, settings: dict[str, Any], name: str) -> dict[str, Any]:
        """Give the paper's DUCB or SWUCB its constant from Table 2, once no sweep is left."""
        policy, environment = settings["policies"][name], settings.get("environment")
        if not (self._rows and name in _SET_BY_ROW and isinstance(policy, dict)):
            return settings
        key, constant = _SET_BY_ROW[name]
        if letters(policy.get("kind")) != name or key in policy:
            return settings
        breakpoints = environment.get("breakpoints") if isinstance(environment, dict) else None
        if (row := self._rows.get(typed(str(breakpoints)))) is None:
            raise SettingError(
                ("policies", name),
                f"the paper sets its {key} only for {min(self._rows)} to {max(self._rows)} "
                f"breakpoints. Give it a {key}, or leave it out with `{name}: null`.",
            )
        return settings | {"policies": {name: policy | {key: {"c": row[constant]}}}}
