"""Why the report has two sets of results, and how their settings differ."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.display.settings import setting_meaning, setting_title, value_title
from incentive_bandits.paper.changes import ByPolicy, in_words, table_settings
from incentive_bandits.paper.protocol import Protocol

_ABOUT = {
    "as_written": "follow the paper wherever it states or implies a value.",
    "as_published": "are those under which the paper's printed numbers come out. We inferred most "
    "of them from its tables, and the authors have not confirmed them.",
}
_TABLES = {"abrupt": "2", "continuous": "3"}


def introduction(protocols: dict[str, Any]) -> list[str]:
    """A sentence or two on each protocol."""
    other = "come from this run's configuration."
    return [f"{capital(settings_of(p))} ({p}) {_ABOUT.get(p, other)}" for p in protocols]


def differences(protocols: dict[str, Any]) -> Table:
    """The settings that move the paper's tables, and on which the protocols do not all agree."""
    rows = []
    for family, table in _TABLES.items():
        given = [table_settings(Protocol(**protocol), family) for protocol in protocols.values()]
        for setting in dict.fromkeys(key for settings in given for key in settings):
            values = [in_words(settings.get(setting, ByPolicy())) for settings in given]
            if len(set(values)) > 1:
                titles = [value_title(setting, value) for value in values]
                rows.append([table, setting_title(setting), *titles, setting_meaning(setting)])
    header = ["Table", "Setting", *(capital(settings_of(name)) for name in protocols), "Meaning"]
    return Table(header, rows, text_columns=len(header))
