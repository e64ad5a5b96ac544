"""A comparison for a reader: briefly at the terminal, and in full as Markdown and as a page."""

import math
from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.changes.comparison import IDENTICAL, NOTHING, Changes
from incentive_bandits.display import html
from incentive_bandits.display.formats import Table, markdown_text
from incentive_bandits.display.names import in_full
from incentive_bandits.support.errors import explained
from incentive_bandits.support.files import write_atomically
from incentive_bandits.support.messages import listed
from incentive_bandits.support.words import counted

BRIEF, FULL = 3, 40
"""How many of anything are listed at the terminal, and in the files."""


def told(changes: Changes, results_dir: Path) -> str:
    """Write `changes.md` and `changes.html`, and return what to print."""
    headline = f"Compared with {changes.old.name}: {changes.answer}"
    page, pictures = results_dir / "changes.html", changes.pictures()
    _write(changes, headline, page)
    lines = [headline]
    for heading, items in _findings(changes, BRIEF).items():
        lines += [f"  {heading}: {item}" for item in items]
    if changes.missing or changes.added:
        lines += [f"  {heading}: {_in_a_line(items)}" for heading, items in _scope(changes).items()]
    if (table := _largest(changes, BRIEF + 1)).rows:
        lines += ["", table.text(), ""]
    if pictures or changes.answer not in (IDENTICAL, NOTHING):
        shown = f", and {counted(len(pictures), 'figure')} before and after" * bool(pictures)
        lines.append(f"{page} has more{shown}.")
    return "\n".join(lines)


def _write(changes: Changes, headline: str, page: Path) -> None:
    lists, scope, table = _findings(changes, FULL), _scope(changes), _largest(changes, FULL)
    text = [f"# {markdown_text(headline)}\n"]
    text += [f"The largest changes:\n\n{table.markdown()}"] * bool(table.rows)
    for heading, items in (lists | scope | {"Figures that differ": changes.pictures()}).items():
        if items:
            text += [f"{heading}:\n", *(f"- {markdown_text(item)}" for item in items), ""]
    versions = {n: (changes.old.files[n], changes.new.files[n]) for n in changes.pictures()}
    values = {"headline": headline, "lists": lists, "table": table, "pictures": versions}
    content = html.render("changes/changes.html.jinja", scope=scope, **values)
    with explained():
        write_atomically({page.with_suffix(".md"): "\n".join(text).encode(), page: content})


def _findings(changes: Changes, most: int) -> dict[str, list[str]]:
    def whose(moved: pd.DataFrame) -> list[str]:
        groups = moved.groupby("group")["policy"].unique()
        names = {str(group): [in_full(p) for p in own if p] for group, own in groups.items()}
        lines = (": ".join(filter(None, [g, listed(own, 2 * most)])) for g, own in names.items())
        return [line for line in lines if line]

    moved, beyond = changes.moved, changes.moved["beyond"].astype(bool)
    further = beyond.groupby([moved["group"], moved["policy"]]).transform("any").astype(bool)
    lists = {
        "Moved further": whose(moved[beyond]),
        "Moved less" if beyond.any() else "Moved": whose(moved[~further & moved["z"].notna()]),
        "Verdict changed": changes.verdicts,
    }
    return {
        heading: items if len(items) <= most else [*items[: most - 1], _more(items, most - 1)]
        for heading, items in lists.items()
        if items
    }


def _scope(changes: Changes) -> dict[str, list[str]]:
    """What was compared, and what could not be."""
    lists = {
        f"Compared {counted(len(changes.compared), 'CSV file')}": changes.compared,
        "Added": changes.added,
        "Missing, or not asked for": changes.missing,
    }
    return {heading: items for heading, items in lists.items() if items}


def _in_a_line(items: list[str]) -> str:
    return "; ".join(items[:BRIEF] + [_more(items, BRIEF)] * (len(items) > BRIEF))


def _more(items: list[str], shown: int) -> str:
    return f"and {len(items) - shown:,} more"


def _largest(changes: Changes, most: int) -> Table:
    """One for each file and policy, or a single curve would fill the table."""
    moved = changes.moved.drop_duplicates(["file", "group", "policy"])
    rows = [
        [row["file"], row["policy"], row["what"], *_figures(row["old"], row["new"], row["z"])]
        for row in moved.drop_duplicates(["old", "new"]).head(most).to_dict("records")
    ]
    return Table(["File", "Policy", "Value", "Old", "New", "Change", "z"], rows, text_columns=3)


def _figures(old: Any, new: Any, z: float) -> list[str]:
    if not all(type(value) in (int, float) for value in (old, new)):
        return [str(old), str(new), "", ""]
    change = f"{(new - old) / abs(old):+.1%}" if old else ""
    return [f"{old:.6g}", f"{new:.6g}", change, "" if math.isnan(z) else f"{z:+.1f}"]
