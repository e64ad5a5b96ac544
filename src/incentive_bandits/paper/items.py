"""The paper's three tables and six figures, in its order.

Each has a module of its own, and none of those imports another:

    runs(design)           what it simulates under one protocol, if anything
    tidy(runs)             the CSV of those runs' results
    render(data)           its files, from that CSV
    shown(files, config)   what the report says of it
"""

from incentive_bandits.paper import (
    figure1,
    figure2,
    figure3,
    figure4,
    figure5,
    figure6,
    table1,
    table2,
    table3,
)
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.showing import Config, Item, Version

__all__ = ["Item", "Version", "shown"]

_IN_ORDER = (figure1, table1, figure2, figure3, table2, figure4, figure5, table3, figure6)


def shown(files: Outputs, config: Config) -> list[Item]:
    """The items that were built."""
    items: list[Item] = [module.shown(files, config) for module in _IN_ORDER]
    return [item for item in items if any(version.files for version in item.versions)]
