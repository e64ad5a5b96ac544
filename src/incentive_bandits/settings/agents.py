"""The setting `agents_see`."""

from incentive_bandits.model.ratings import MAX_KEPT_REPORTS, AgentsSee, Latest
from incentive_bandits.settings.kinds import letters
from incentive_bandits.settings.problems import build
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import SettingError, shown


def agents_see(data: object, horizon: int, arms: int) -> AgentsSee:
    if isinstance(data, dict):
        latest, most = build(Latest, data), MAX_KEPT_REPORTS // arms
        if most < latest.last < horizon:
            raise SettingError(
                ("last",),
                f"with {arms:,} arms, at most {most:,} reports of each can be kept. "
                "Lower it, or use agents_see: all, which needs to keep none.",
            )
        return latest
    if isinstance(data, str) and letters(data) == "policy":
        return "policy"
    if isinstance(data, str) and letters(data) == "all":
        return "all"
    raise InputError(
        f"should be policy, all or a number of reports such as {{last: 100}}, but is {shown(data)}."
    )
