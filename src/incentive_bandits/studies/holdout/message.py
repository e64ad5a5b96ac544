"""What the search says, for the figure's title and the report's headline."""

import re

import pandas as pd

from incentive_bandits.display.names import listed, out_of
from incentive_bandits.display.settings import setting_title, value_title


def headline(finalists: pd.DataFrame) -> str:
    winners = finalists[finalists["rank"] == 1]
    count = out_of(winners["held_out_agree"].sum(), winners["held_out_cells"].sum())
    return f"Settings fitted to only six values of each table predict {count} other values"


def winners_in_words(finalists: pd.DataFrame) -> str:
    winners = finalists[finalists["rank"] == 1]
    others = [
        f"Table {w['table']}" for w in winners.to_dict("records") if differences(w["differs_in"])
    ]
    if others:
        return f"For {listed(others)}, the best fit differs from the settings that we had chosen."
    return "The best fit turns out to be the settings that we had chosen."


def differences(differs_in: str) -> list[str]:
    """A candidate's `differs_in`, as a phrase for each setting."""
    return [
        f"{setting_title(setting)}: {value_title(setting, value)}"
        for setting, value in re.findall(r"(\w+) \((.*?)\)(?:; |$)", differs_in)
    ]
