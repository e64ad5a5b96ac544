"""One of the paper's items, as the report shows it.

All text is plain, but the report sets `V_T` with a subscript.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Table, read_named
from incentive_bandits.display.names import capital, out_of, settings_of
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.setup import Setup, setup_of

Config = dict[str, Any]
"""The workflow's config, as plain data."""


@dataclass(frozen=True)
class Version:
    protocol: str
    """Empty for an item that is not simulated."""
    caption: str
    table: Table | None
    picture: str
    """A PNG, by its path under the figures folder. A table has none."""
    files: list[str]
    """Other files there, to be linked."""


@dataclass(frozen=True)
class Item:
    rule: str
    title: str
    verdict: str
    """One line on whether it matches the paper."""
    versions: list[Version]
    explanation: str = ""
    """How to read it, under every protocol."""


def by_protocol(files: Outputs, config: Config, rule: str) -> Iterator[tuple[Setup, pd.DataFrame]]:
    """The item's tidy data, for each protocol that has it."""
    folder = "tidy/" if rule.startswith("table") else ""
    for protocol in config["protocols"]:
        if (name := f"{folder}{protocol}/{rule}.csv") in files:
            yield setup_of(config, protocol, rule), read_named(files.path(name))


def version(
    files: Outputs, rule: str, protocol: str = "", caption: str = "", table: Table | None = None
) -> Version:
    """With those of the item's files that were built. It shows the thesis's marks, if it can."""
    stem = f"{protocol}/{rule}" if protocol else rule
    picture = next((stem + end for end in ("_thesis.png", ".png") if stem + end in files), "")
    others = [*files.named(stem), *files.named(f"{stem}_batch")]
    return Version(protocol, caption, table, picture, [name for name in others if name != picture])


def matching(agrees: Mapping[str, "pd.Series[bool]"], things: str) -> str:
    """How many things match under each graded protocol, as a sentence."""
    if not agrees:
        return ""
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
