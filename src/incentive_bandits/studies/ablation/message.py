"""What the changes say, and how each is named for readers."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from incentive_bandits.display.names import capital, out_of
from incentive_bandits.display.settings import setting_title, value_title

_WHOLE = {"none": "Our settings, unchanged", "all": "All the changes without † at once"}


def single(variants: pd.DataFrame) -> pd.DataFrame:
    """The rows of ablation.csv that change one setting."""
    return variants[~variants["change"].isin(_WHOLE)]


def headline(variants: pd.DataFrame) -> str:
    decided = single(variants)["decided"]
    if decided.empty:
        return "No single setting was changed"
    count = capital(out_of(decided.sum(), len(decided)))
    return f"{count} changes to a single setting weaken the match with the paper's tables"


def change_title(variant: Mapping[Any, Any]) -> str:
    """A row of ablation.csv in words. A dagger marks a value that neither protocol uses."""
    if variant["change"] in _WHOLE:
        return _WHOLE[variant["change"]]
    mark = "" if variant["from_text"] else " †"
    return f"{setting_title(variant['setting_name'])}: {from_and_to(variant)}{mark}"


def from_and_to(change: Mapping[Any, Any]) -> str:
    values = (value_title(change["setting_name"], change[when]) for when in ("before", "after"))
    return " → ".join(values)
