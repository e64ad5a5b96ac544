"""The grids, in words."""

from typing import Any

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import title
from incentive_bandits.paper.changes import in_words


def table(study: dict[str, Any]) -> Table:
    rows = [
        [title(family), name, "; ".join(map(in_words, values))]
        for family in ("abrupt", "continuous")
        for name, values in study[family]["grid"].items()
    ]
    return Table(["Family", "Setting", "Values tried"], rows, text_columns=3)
