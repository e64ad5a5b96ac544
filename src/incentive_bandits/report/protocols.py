"""How the sets of settings differ."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.display.settings import setting_title, value_title
from incentive_bandits.paper.protocol import Protocol
from incentive_bandits.study.changes import ByPolicy, in_words, table_settings

_TABLES = {"abrupt": "2", "continuous": "3"}


def differences(protocols: dict[str, Any]) -> Table:
    """The settings that move the paper's tables, and on which the protocols do not all agree."""
    rows = []
    for family, table in _TABLES.items():
        given = [table_settings(Protocol(**protocol), family) for protocol in protocols.values()]
        for setting in dict.fromkeys(key for settings in given for key in settings):
            values = [in_words(settings.get(setting, ByPolicy())) for settings in given]
            if len(set(values)) > 1:
                titles = [value_title(setting, value) for value in values]
                rows.append([table, setting_title(setting), *titles])
    header = ["Table", "Setting", *(capital(settings_of(name)) for name in protocols)]
    return Table(header, rows, text_columns=len(header))
