"""The values of two versions of a CSV, side by side.

The names of its columns say what each holds, so a new study's table needs no declaration:

    a key        says which row this is
    an estimate  has its standard error in `se`, if it is `mean`, or else in NAME_se
    a verdict    is worth naming whenever it changes
    any other    follows from the settings and the estimates
"""

import io
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from incentive_bandits.display.formats import read_named
from incentive_bandits.model.outcome import Z95
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import listed

KEYS = (
    *("protocol", "set", "table", "figure", "claim", "check", "change", "series", "instance"),
    *("environment", "problem", "policy", "scheme", "variant", "metric", "agents_see", "drift"),
    *("setting", "breakpoints", "slope", "variable", "value", "horizon", "tau", "xi", "gap"),
    *("constant", "streams", "step", "rank", "t"),
)
VERDICTS = ("agrees", "verdict", "holds", "decided", "distinguishable", "may_be_best")
_SWEPT = ("policy,metric,mean,se,repetitions", "policy,metric,t,mean,se")
"""After these five, every column is a key."""


class Pair(NamedTuple):
    old: pd.DataFrame
    new: pd.DataFrame
    """Both have only the rows and columns that they share, in one order."""
    keys: list[str]
    added: list[str]
    missing: list[str]

    def estimates(self) -> dict[str, str]:
        """Each column of estimates, with that of their standard errors."""
        errors = {name: "se" if name == "mean" else f"{name}_se" for name in self.new}
        return {str(name): error for name, error in errors.items() if error in self.new}


def read(name: str, content: bytes) -> pd.DataFrame:
    try:
        frame = read_named(io.BytesIO(content))  # type: ignore[arg-type]
    except ValueError as error:
        raise InputError(f"{name} is damaged ({str(error).strip()}). Make it again.") from None
    if "claim" in frame:  # Its other columns are prose.
        frame = frame.filter(["claim", "protocol", "verdict"])
    if {"may_be_best", "cost_low", "cost_high"} <= set(frame):  # A ranking gives 95% intervals.
        frame["cost_se"] = (frame["cost_high"] - frame["cost_low"]) / (2 * Z95)
    return frame


def keys_of(frame: pd.DataFrame) -> list[str]:
    swept = list(frame)[5:] if ",".join(frame.columns[:5]) in _SWEPT else []
    return [name for name in frame if name in KEYS or name in swept]  # type: ignore[misc]


def paired(old: pd.DataFrame, new: pd.DataFrame) -> Pair:
    columns = [name for name in new if name in old]
    keys = [name for name in keys_of(new) if name in old]
    before, after = _indexed(old, keys), _indexed(new, keys)
    rows = after.index.intersection(before.index, sort=False)
    shared = [frame.loc[rows, columns].reset_index(drop=True) for frame in (before, after)]
    added, missing = list(_only(after, before, keys)), list(_only(before, after, keys))
    return Pair(shared[0], shared[1], keys, added, missing)


def as_text(column: "pd.Series[float]") -> "pd.Series[str]":
    """3 and 3.0 are the same key."""
    words = {value: str(value).removesuffix(".0") for value in column.dropna().unique()}
    return column.map(words).fillna("").astype(str)


def _indexed(frame: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Rows with the same keys are paired in order, but only if both sides have as many."""
    label = pd.Series("", frame.index, dtype=str)
    for key in keys:
        label += as_text(frame[key]) + "\0"
    alike = label.groupby(label)
    return frame.set_axis(
        label + alike.cumcount().astype(str) + "/" + alike.transform("size").astype(str)
    )


def _only(frame: pd.DataFrame, other: pd.DataFrame, keys: list[str]) -> Iterator[str]:
    """What the one has and the other lacks, in words."""
    if columns := [str(n) for n in frame if n not in other and not str(n).endswith("_se")]:
        yield f"the columns {listed(columns, 4)}"
    if len(rows := frame[~frame.index.isin(other.index)]):
        own = {key: sorted({*as_text(rows[key])} - {*as_text(other[key])}) for key in keys}
        which = [f" for {key} {listed(values, 4)}" for key, values in own.items() if values]
        yield f"{len(rows):,} of the rows{''.join(which[:1])}"
