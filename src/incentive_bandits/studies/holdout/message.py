"""What the search says, for the figure's title and the report's headline."""

import re

import pandas as pd

from incentive_bandits.display.names import listed, out_of
from incentive_bandits.display.settings import setting_title, value_title


def headline(finalists: pd.DataFrame) -> str:
    winners = finalists[finalists["rank"] == 1]
    counts = {
        f"Table {w['table']}": out_of(w["held_out_agree"], w["held_out_cells"])
        for w in winners.to_dict("records")
    }
    start = "Fitted to only six values of a table, the best settings predict"
    if len(set(counts.values())) == 1:
        return f"{start} {next(iter(counts.values()))} others"
    return f"{start} {listed(f'{count} others in {table}' for table, count in counts.items())}"


def differences(differs_in: str) -> list[str]:
    """A candidate's `differs_in`, as a phrase for each setting."""
    return [
        f"{setting_title(setting)}: {value_title(setting, value)}"
        for setting, value in re.findall(r"(\w+) \((.*?)\)(?:; |$)", differs_in)
    ]
