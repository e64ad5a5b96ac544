"""What the oracle's score says, for the figure's title and the report's headline."""

import pandas as pd

from incentive_bandits.display.names import settings_of

_COLUMN = ["protocol", "table", "setting"]


def most_affected(cells: pd.DataFrame) -> pd.DataFrame:
    """The values of every policy, at the setting where the oracle's share of one is largest."""
    shares = (cells["oracle"] / cells["reported"]).abs().fillna(0)
    return cells[(cells[_COLUMN] == cells[_COLUMN].iloc[int(shares.argmax())]).all(axis=1)]


def headline(cells: pd.DataFrame) -> str:
    cell = most_affected(cells).iloc[0]
    if cell["oracle"] == 0:
        return "A perfect policy would have no regret in the tables, as it should"
    return (
        f"Under {settings_of(cell['protocol'])}, even a perfect policy would have a regret of "
        f"{cell['oracle']:.1f} in Table {cell['table']}"
    )
