"""What the changes say, and how each is named for readers."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from incentive_bandits.display.names import capital, out_of
from incentive_bandits.display.settings import value_title


def single(variants: pd.DataFrame) -> pd.DataFrame:
    """The rows of ablation.csv that change one setting."""
    return variants[~variants["change"].isin(["none", "all"])]


def headline(variants: pd.DataFrame) -> str:
    decided = single(variants)["decided"]
    if decided.empty:
        return "No single setting was changed"
    count = capital(out_of(decided.sum(), len(decided)))
    return f"{count} changes to a single setting weaken the match with the paper's tables"


def from_and_to(change: Mapping[Any, Any]) -> str:
    values = (value_title(change["setting_name"], change[when]) for when in ("before", "after"))
    return " → ".join(values)
