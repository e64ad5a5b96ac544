"""How policies, metrics and protocols are named for readers."""

from collections.abc import Mapping
from typing import Any

_TITLES = {
    "ucb1": "UCB1",
    "ducb": "DUCB",
    "swucb": "SWUCB",
    "epsilon_greedy": "ε-greedy",
    "thompson": "Thompson",
    "greedy": "Greedy (no incentives)",
    "greedy_restarted": "Greedy, restarted",
    "regret": "Regret",
    "pseudo_regret": "Pseudo-regret",
    "feedback_regret": "Feedback regret",
    "compensation": "Compensation",
    "feedback": "Mean feedback",
    "as_published": "As published",
    "as_written": "As written",
    "abrupt": "Abrupt",
    "continuous": "Continuous",
}


def title(name: object) -> str:
    return _TITLES.get(str(name), str(name))


def noun(name: object) -> str:
    """The name inside a sentence, for those that are not proper names."""
    return title(name).lower()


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
