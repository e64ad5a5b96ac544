"""What the search says, for the figure's title and the report's headline."""

import re

import pandas as pd

from incentive_bandits.display.names import out_of
from incentive_bandits.display.settings import setting_title, value_title


def headline(finalists: pd.DataFrame) -> str:
    winners = finalists[finalists["rank"] == 1]
    count = out_of(winners["held_out_agree"].sum(), winners["held_out_cells"].sum())
    return f"Settings chosen on one row or column of each table predict {count} other values"


def differences(differs_in: str) -> list[str]:
    """A candidate's `differs_in`, as a phrase for each setting."""
    return [
        f"{setting_title(setting)}: {value_title(setting, value)}"
        for setting, value in re.findall(r"(\w+) \((.*?)\)(?:; |$)", differs_in)
    ]
