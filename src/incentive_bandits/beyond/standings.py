"""Where our scheme stands against its rivals. The figures and the findings share this."""

import math
from typing import Any, NamedTuple

import pandas as pd

from incentive_bandits.beyond.names import SETS, VERSIONS, scheme
from incentive_bandits.display.names import out_of
from incentive_bandits.model.outcome import Z95

Row = dict[Any, Any]


def versions(rows: pd.DataFrame) -> list[str]:
    """The versions of frugal that were run."""
    return [version for version in VERSIONS if version in set(rows["policy"])]


def featured(rows: pd.DataFrame) -> str | None:
    """The version of frugal that the others are set beside: with probing, if that was run."""
    return next(reversed(versions(rows)), None)


def rivals(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[~rows["group"].isin(["ours", "yardstick"])]


def cheapest(rows: pd.DataFrame) -> Row | None:
    return rows.nsmallest(1, "cost").to_dict("records")[0] if len(rows) else None


AHEAD, LEVEL, BEHIND = (
    "costs less than every rival",
    "ties with at least one rival",
    "costs more than the best rival",
)


def standing(others: pd.DataFrame, version: str) -> str:
    """Against these rows of the summary. A lead needs every paired interval to show it."""
    ratio = VERSIONS[version]
    if others[f"{ratio}_low"].isna().any():
        return "cannot be ranked from one problem"
    if (others[f"{ratio}_high"] < 1).any():
        return BEHIND
    return AHEAD if (others[f"{ratio}_low"] > 1).all() else LEVEL


def on_each_set(summary: pd.DataFrame, version: str) -> str:
    """The standing against all rivals. The sets are named unless both give the same."""
    found = {
        SETS[str(name)]: standing(rows, version)
        for name, rows in rivals(summary).groupby("set", sort=False)
    }
    if len(found) > 1 and len(set(found.values())) == 1:
        return next(iter(found.values()))
    return ", and ".join(f"{claim} on the {name}" for name, claim in found.items())


def can_be_ranked(summary: pd.DataFrame) -> bool:
    """Whether some version of frugal has an interval against some rival."""
    return bool(featured(summary)) and bool(rivals(summary)["cost_low"].notna().any())


def overall(summary: pd.DataFrame) -> str:
    """The summary's message, with no full stop."""
    if (version := featured(summary)) and can_be_ranked(summary):
        claim, papers = on_each_set(summary, version), summary[summary["group"] == "paper"]
        if len(papers) and standing(papers, version) == AHEAD and not claim.startswith(AHEAD):
            claim = f"costs less than the paper's schemes as the paper tunes them, but {claim}"
        return f"Our scheme, {scheme(version)}, {claim}"
    name, rows = next(iter(summary.groupby("set", sort=False)))
    best = cheapest(rows[rows["group"] != "yardstick"]) or rows.iloc[0]
    return f"On the {SETS[str(name)]} that were run, {scheme(best['policy'])} has the lowest cost"


def beaten_by(summary: pd.DataFrame) -> str:
    """How many rivals clearly cost less than our scheme, on either set of problems."""
    if not ((version := featured(summary)) and can_be_ranked(summary)):
        return overall(summary)
    others = rivals(summary)
    cheaper = others.loc[others[f"{VERSIONS[version]}_high"] < 1, "policy"].nunique()
    count = out_of(cheaper, others["policy"].nunique())
    return f"On average, {count} rivals clearly cost less than our scheme, {scheme(version)}"


class Duel(NamedTuple):
    """One version of frugal in one case, and the rival that costs least there."""

    ours: Row
    rival: Row

    def lead(self) -> int:
        """1 if ours costs less, −1 if it costs more, and 0 if the gap is within sampling error."""
        low, high = self.interval()
        return int(high < 1) - int(low > 1)

    def interval(self) -> tuple[float, float]:
        """The 95% interval of the gap between the costs, on the scale of `multiple`."""
        margin = Z95 * math.hypot(self.rival["cost_se"], self.ours["cost_se"])
        reach = margin / (self.rival["cost"] + 1)
        return self.multiple() - reach, self.multiple() + reach

    def multiple(self) -> float:
        """Our cost over the rival's, each shifted by 1 as in the summary."""
        return float((self.ours["cost"] + 1) / (self.rival["cost"] + 1))


def duels(results: pd.DataFrame, version: str | None) -> list[Duel]:
    pairs = (
        (cheapest(case[case["policy"] == version]), cheapest(rivals(case)))
        for _, case in results.groupby(["set", "problem", "slope"], sort=False)
    )
    return [Duel(ours, rival) for ours, rival in pairs if ours and rival]
