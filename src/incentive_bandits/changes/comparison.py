"""Comparing two sets of results."""

import re
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.changes import noise, values
from incentive_bandits.changes.sources import Results
from incentive_bandits.changes.values import Pair
from incentive_bandits.support.errors import InputError

IDENTICAL, WITHIN, DIFFERENT = "identical", "within sampling error", "different"
NOTHING = "nothing to compare"
MOVED = ["file", "group", "policy", "what", "old", "new", "z", "beyond"]

UNTESTED = {"set": ["drawn"], "problem": ["random_walk"], "check": ["theorem4"]}
"""Rows whose standard errors do not cover another seed: the benchmark's problems that the seed
itself draws, and the counterexamples that are run only once."""

_COUNT = re.compile(r"\((\w+)\):|(\d+ of \d+) ([^.]+)")


@dataclass
class Changes:
    old: Results
    new: Results
    compared: list[str] = field(default_factory=list)
    """The CSVs that have values on both sides."""
    moved: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=MOVED))
    """A row for each value that changed, totals before curves. Only an estimate has a z."""
    verdicts: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    @property
    def answer(self) -> str:
        if not self.compared:
            return NOTHING
        return IDENTICAL if self.moved.empty else DIFFERENT if any(self.moved["beyond"]) else WITHIN

    def pictures(self) -> list[str]:
        """Those whose bytes differ, which has no bearing on the answer."""
        shared = (name for name in self.new.files if name in self.old.files)
        return [n for n in shared if n.endswith(".png") and self.old.files[n] != self.new.files[n]]


def compare(old: Results, new: Results) -> Changes:
    changes = Changes(old, new, verdicts=_counts_changed(old, new))
    before, after = ([name for name in side.files if name.endswith(".csv")] for side in (old, new))
    changes.added = [name for name in after if name not in before]
    changes.missing = [name for name in before if name not in after]
    shared, parts = [name for name in after if name in before], []
    for name in shared:
        if old.files[name] == new.files[name]:
            # Table 1 only restates the theorems, so it says nothing of any results.
            if new.files[name].count(b"\n") > 1 and not name.endswith("table1.csv"):
                changes.compared.append(name)
            continue
        pair = values.paired(earlier := _table(old, name), later := _table(new, name))
        if len(earlier) and not len(later):
            raise InputError(f"{name} in {new.name} has lost all its rows. Make it again.")
        changes.added += [f"{name}: {part}" for part in pair.added]
        changes.missing += [f"{name}: {part}" for part in pair.missing]
        if len(pair.new) and len(pair.new.columns) > len(pair.keys):
            changes.compared.append(name)
            parts += _moved(name, pair, len(shared), _stated_repetitions(old, name))
    if parts:
        changes.moved = _judged(pd.concat(parts, ignore_index=True))
        for row in changes.moved[changes.moved["verdict"]].sort_index().to_dict("records"):
            group = "" if row["file"].startswith(row["group"]) else row["group"]
            where = ", ".join(filter(None, [row["file"], group, row["policy"], row["what"]]))
            changes.verdicts.append(f"{where}: {row['old']} → {row['new']}")
    return changes


def _table(side: Results, name: str) -> pd.DataFrame:
    return values.read(f"{name} in {side.name}", side.files[name])


def _stated_repetitions(side: Results, name: str) -> int | None:
    """Those of an experiment's curves stand in its summary, and the paper's in the verdict."""
    summary = str(PurePosixPath(name).with_name("summary.csv"))
    if name.endswith("curves.csv") and summary in side.files:
        counts = _table(side, summary).get("repetitions")
        return None if counts is None else counts.min()
    stated = re.search(rb"([\d,]+) repetitions\)", side.files.get("verdict.txt", b""))
    is_papers = re.search(r"(^|/)(table\d|figure\d|comparison)\.csv$", name)
    return int(stated[1].replace(b",", b"")) if stated and is_papers else None


def _moved(name: str, pair: Pair, files: int, repetitions: int | None) -> list[pd.DataFrame]:
    old, new, estimates, parts = pair.old, pair.new, pair.estimates(), []
    limit = noise.threshold(files, len(new) * max(1, len(estimates)))
    for column in (column for column in map(str, new) if column not in pair.keys):
        changed = (old[column] != new[column]) & ~(old[column].isna() & new[column].isna())
        if not changed.any():
            continue
        part = _labels(name, column, new[changed], pair.keys)
        part = part.assign(old=old[column].astype(object), new=new[column].astype(object))
        part = part.assign(z=np.nan, beyond=False, total="t" not in pair.keys)
        if column in estimates:
            before = _estimates(old, column, estimates[column], repetitions)
            after = _estimates(new, column, estimates[column], None)
            step = 0.001 if name.endswith("figure4.csv") else 0.0
            z, rarity = noise.scored(before, after, "t" in pair.keys, step)
            # A single repetition has no standard error.
            tested = ~new.isin(UNTESTED).any(axis=1) & before.se.notna() & after.se.notna()
            part = part.assign(z=z * tested.where(tested), beyond=tested & (rarity > limit))
            part["beyond"] |= _numbers(part["old"]).isna() | _numbers(part["new"]).isna()
        parts.append(part.assign(verdict=part["total"] & (column in values.VERDICTS)))
    return parts


def _judged(moved: pd.DataFrame) -> pd.DataFrame:
    """Noise explains a value that has no standard error only if some estimate moved too."""
    derived = moved["z"].isna()
    rounded = np.isclose(_numbers(moved["old"]), _numbers(moved["new"]), 2 * noise.ROUNDING, 0)
    fixed = moved["file"].str.endswith("table1.csv") | bool(derived.all())
    moved = moved.assign(beyond=moved["beyond"] | (fixed & ~rounded), size=moved["z"].abs())
    moved["total"] &= ~derived
    return moved.sort_values(["beyond", "total", "size"], ascending=False, kind="stable")


def _labels(name: str, column: str, rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Whose each value is, and what it is."""
    path, policy = PurePosixPath(name), rows.get("policy", rows.get("scheme", ""))
    if path.name == "table2.csv" and column.startswith(("regret_", "compensation_")):
        column, _, policy = column.removesuffix("_se").partition("_")
    what = pd.Series("", rows.index, dtype=str)
    for key in (key for key in keys if key not in ("protocol", "policy", "scheme", "breakpoint")):
        text = values.as_text(rows[key])
        what += ((", " if key in ("metric", "claim") else f", {key} ") + text).where(text != "", "")
    what += "" if column == "mean" else f", {column}"
    group = rows.get("protocol", "/".join(path.parts[:-1]))
    labels = {"file": name, "group": group, "policy": policy, "what": what.str.removeprefix(", ")}
    return pd.DataFrame(labels).fillna("")


def _estimates(frame: pd.DataFrame, mean: str, se: str, otherwise: int | None) -> noise.Estimates:
    counts = _numbers(frame["repetitions"]) if "repetitions" in frame else otherwise
    return noise.Estimates(_numbers(frame[mean]), _numbers(frame[se]), counts)


def _numbers(column: "pd.Series[Any]") -> "pd.Series[float]":
    return pd.to_numeric(column, errors="coerce").astype(float)


def _counts_changed(old: Results, new: Results) -> list[str]:
    """The counts in `verdict.txt`, such as "83 of 84 values", under each protocol."""
    sides: list[dict[str, str]] = [{}, {}]
    for counts, side in zip(sides, (old, new), strict=True):
        protocol, text = "", side.files.get("verdict.txt", b"").decode(errors="replace")
        for named, count, what in _COUNT.findall(" ".join(text.split())):
            protocol = named or protocol
            counts[f"{protocol}, {what}"] = count
    shared = (what for what in sides[1] if sides[0].get(what, sides[1][what]) != sides[1][what])
    return [f"{what}: {sides[0][what]} → {sides[1][what]}" for what in shared]
