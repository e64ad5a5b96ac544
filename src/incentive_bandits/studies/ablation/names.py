"""How a change is named for readers."""

from collections.abc import Mapping
from typing import Any

_SETTINGS = {
    "xi": "ξ",
    "exploration": "UCB1's e",
    "c": "ε-greedy's c",
    "restart_every": "σ",
    "table3_horizon": "horizon",
    "table3_environment": "environment",
}


def change_title(variant: Mapping[Any, Any]) -> str:
    """A row of ablation.csv in words. An asterisk marks a value that neither protocol uses."""
    change = variant["change"]
    if change in ("none", "all"):
        return {"none": "Nothing changed", "all": "Every setting as in the text"}[change]
    setting = _SETTINGS.get(variant["setting_name"], variant["setting_name"])
    mark = "" if variant["from_text"] else "*"
    return f"{setting}: {variant['before']} → {variant['after']}{mark}"
