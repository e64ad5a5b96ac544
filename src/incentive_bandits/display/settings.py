"""A protocol's settings and their values, in words that need no knowledge of the config."""

import re

_SETTINGS = {
    "regret": "Measure of regret",
    "noise": "Rewards",
    "payment": "Payment",
    "drift": "Drift",
    "agents_see": "What users see",
    "projection": "Scale of the reports",
    "xi": "Exploration constant ξ",
    "exploration": "UCB1's exploration constant",
    "c": "ε-greedy's exploration constant",
    "posterior": "Thompson's posterior",
    "restart_every": "Formula for the restart interval",
    "horizon": "Horizon",
    "environment": "Arms' means",
    "table3_horizon": "Horizon",
    "table3_environment": "Speed of change",
}
_VALUES = {
    "regret": {"pseudo regret": "pseudo-regret"},
    "projection": {"none": "raw", "clip": "clipped to [0, 1]", "logistic": "logistic"},
    "payment": {"gap": "the paper's"},
    "agents_see": {"policy": "the scheme's averages", "all": "lifetime ratings"},
    "posterior": {"beta": "Beta", "inverse count": "inverse-count"},
    "restart_every": {"besbes": "Besbes et al.'s", "paper": "the paper's"},
    "table3_environment": {"fixed": "the same throughout", "follows budget": "as the budget says"},
}


def setting_title(setting: str) -> str:
    return _SETTINGS.get(setting, setting)


def value_title(setting: str, value: object) -> str:
    """`value` is in the short form that the studies' CSVs hold, such as `gaussian sd 1`."""
    words = _VALUES.get(setting, {}).get(str(value), str(value))
    words = re.sub(r"\b(bernoulli|gaussian)\b", lambda name: name[0].title(), words)
    return re.sub(r" sd (\S+)", r" (sd \1)", words).removeprefix("linear ")
