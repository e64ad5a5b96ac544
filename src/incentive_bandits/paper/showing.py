"""One of the paper's items, as the report shows it.

All text is plain, but the report sets `V_T` with a subscript.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Table, read_named
from incentive_bandits.display.names import capital, out_of, settings_of
from incentive_bandits.paper.outputs import Outputs

Config = dict[str, Any]
"""The workflow's config, as plain data."""


@dataclass(frozen=True)
class Version:
    protocol: str
    """Empty for an item that is not simulated."""
    caption: str
    table: Table | None
    pictures: list[str]
    """PNGs, by their paths under the figures folder."""
    files: list[str]
    """Other files there, to be linked."""


@dataclass(frozen=True)
class Item:
    rule: str
    title: str
    verdict: str
    """One line on whether it matches the paper."""
    versions: list[Version]


def data_by_protocol(files: Outputs, config: Config, path: str) -> dict[str, pd.DataFrame]:
    """The CSV at `path` for each protocol that has it. `{}` stands for the protocol."""
    return {
        protocol: read_named(files.path(name))
        for protocol in config["protocols"]
        if (name := path.format(protocol)) in files
    }


def version(
    files: Outputs, rule: str, protocol: str, caption: str, table: Table | None = None
) -> Version:
    """With those of the item's files that were built."""
    stem = f"{protocol}/{rule}" if protocol else rule
    pictures = [stem + ending for ending in (".png", "_thesis.png")]
    others = [stem + end for end in (".pdf", ".tex", ".md", ".csv", "_batch.pdf", "_batch.png")]
    built = ([name for name in names if name in files] for names in (pictures, others))
    return Version(protocol, caption, table, *built)


def matching(agrees: Mapping[str, "pd.Series[bool]"], things: str) -> str:
    """How many things match under each protocol, as a sentence."""
    counts = [
        (out_of(int(each.sum()), len(each)), settings_of(protocol))
        for protocol, each in agrees.items()
        if len(each)
    ]
    if not counts:
        return f"This configuration has no {things} to compare."
    (count, settings), *others = counts
    rest = "".join(f", and {count} under {settings}" for count, settings in others)
    return capital(f"{count} {things} match under {settings}{rest}.")
