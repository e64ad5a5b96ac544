"""Single changes to a protocol: toward another protocol, or to some further alternative."""

from typing import Any, NamedTuple

from incentive_bandits.inputs.problems import SettingError, build, unknown
from incentive_bandits.replication.protocol import Protocol


class Change(NamedTuple):
    """One setting's new value. A parameter that several policies share, such as ξ, is one."""

    family: str
    setting: str
    before: Any
    after: Any
    from_text: bool

    @property
    def name(self) -> str:
        return self.setting if self.from_text else f"{self.setting} {_in_words(self.after)}"

    def describe(self) -> dict[str, Any]:
        return {
            "change": self.name,
            "setting_name": self.setting,
            "before": _in_words(self.before),
            "after": _in_words(self.after),
            "from_text": self.from_text,
        }

    def applied_to(self, protocol: Protocol) -> Protocol:
        data = protocol.model_dump()
        for part in (data[self.family], *data[self.family]["policies"].values()):
            if self.setting in part:
                part[self.setting] = self.after
        return build(Protocol, data)


def differences(start: Protocol, target: Protocol, family: str) -> list[Change]:
    """The settings that move the family's table and that the two protocols give differently."""
    ours, theirs = _table_settings(start, family), _table_settings(target, family)
    shared = [key for key in ours if key in theirs and ours[key] != theirs[key]]
    return [Change(family, key, ours[key], theirs[key], from_text=True) for key in shared]


def alternative(start: Protocol, family: str, setting: str, value: Any) -> Change:
    settings = _table_settings(start, family)
    if setting not in settings:
        raise SettingError(("setting",), unknown("setting", setting, settings))
    return Change(family, setting, settings[setting], value, from_text=False)


def _table_settings(protocol: Protocol, family: str) -> dict[str, Any]:
    for_figures = {"figure2", "figure3"} if family == "abrupt" else {"horizon"}
    settings: dict[str, Any] = getattr(protocol, family).model_dump(exclude=for_figures)
    for policy in settings.pop("policies").values():
        settings |= {key: value for key, value in policy.items() if key != "kind"}
    return settings


def _in_words(value: Any) -> str:
    if isinstance(value, dict):
        parts = [v if k in ("kind", "formula") else f"{k} {_in_words(v)}" for k, v in value.items()]
        return " ".join(map(str, parts))
    return f"{value:.4g}" if isinstance(value, float) else str(value).replace("_", " ")
