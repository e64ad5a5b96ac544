"""Single changes to a protocol: toward another protocol, or to some further alternative."""

from pathlib import Path
from typing import Any, NamedTuple

from incentive_bandits.paper.protocol import Protocol
from incentive_bandits.settings.problems import build
from incentive_bandits.support.messages import SettingError, unknown


class ByPolicy(dict[str, Any]):
    """A parameter's value in each policy that has it."""


class Change(NamedTuple):
    """One setting's new value. A parameter that several policies share, such as ξ, is one."""

    family: str
    setting: str
    before: Any
    after: Any
    from_text: bool

    @property
    def name(self) -> str:
        return self.setting if self.from_text else f"{self.setting} {in_words(self.after)}"

    def describe(self) -> dict[str, Any]:
        return {
            "change": self.name,
            "setting_name": self.setting,
            "before": in_words(self.before),
            "after": in_words(self.after),
            "from_text": self.from_text,
        }

    def applied_to(self, protocol: Protocol) -> Protocol:
        data = protocol.model_dump()
        if isinstance(self.after, ByPolicy):
            for name, policy in data[self.family]["policies"].items():
                policy.pop(self.setting, None)
                if name in self.after:
                    policy[self.setting] = self.after[name]
        else:
            data[self.family][self.setting] = self.after
        return build(Protocol, data)


def differences(start: Protocol, target: Protocol, family: str) -> list[Change]:
    """The settings that move the family's table and that the two protocols give differently."""
    ours, theirs = table_settings(start, family), table_settings(target, family)
    values = {
        key: (ours.get(key, ByPolicy()), theirs.get(key, ByPolicy())) for key in ours | theirs
    }
    return [Change(family, key, a, b, from_text=True) for key, (a, b) in values.items() if a != b]


def alternative(start: Protocol, family: str, setting: str, value: Any) -> Change:
    settings = table_settings(start, family)
    if setting not in settings:
        raise SettingError(("setting",), unknown("setting", setting, settings))
    if isinstance(settings[setting], ByPolicy):
        value = ByPolicy(dict.fromkeys(settings[setting], value))
    return Change(family, setting, settings[setting], value, from_text=False)


def table_settings(protocol: Protocol, family: str) -> dict[str, Any]:
    for_figures = {"figure2", "figure3"} if family == "abrupt" else {"horizon"}
    own = getattr(protocol.papers_own(), family)
    settings: dict[str, Any] = own.model_dump(exclude=for_figures)
    for name, policy in settings.pop("policies").items():
        for key, value in policy.items():
            settings.setdefault(key, ByPolicy())[name] = value
    return settings


def in_words(value: Any) -> str:
    if isinstance(value, ByPolicy):
        return " and ".join(dict.fromkeys(map(in_words, value.values()))) or "default"
    if isinstance(value, dict) and "use" in value:  # A folder would make the outputs differ.
        given = value.get("parameters")
        return Path(str(value["use"])).name + (f" ({in_words(given)})" if given else "")
    if isinstance(value, dict):
        parts = [v if k in ("kind", "formula") else f"{k} {in_words(v)}" for k, v in value.items()]
        return " ".join(map(str, parts))
    return f"{value:.4g}" if isinstance(value, float) else str(value).replace("_", " ")
