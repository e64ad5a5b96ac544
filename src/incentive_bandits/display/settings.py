"""A protocol's settings and their values, in words that need no knowledge of the config."""

import re

_SETTINGS = {
    "regret": "Measure of regret",
    "noise": "Rewards",
    "drift": "Drift",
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
_MEANINGS = {
    "regret": "Feedback regret is counted from reports, and pseudo-regret from the true means.",
    "noise": "A Gaussian reward is normally distributed. A Bernoulli reward is 0 or 1.",
    "drift": "How much a payment inflates a report.",
    "projection": "The logistic scale squeezes each report into the range from 0 to 1.",
    "xi": "A larger value makes discounted and sliding-window UCB explore more.",
    "exploration": "A larger value makes UCB1 explore more.",
    "c": "A larger value makes ε-greedy explore more.",
    "posterior": "The distribution from which it guesses each arm's mean.",
    "restart_every": "How often a policy starts afresh. Besbes et al. is an earlier paper.",
    "table3_horizon": "The number of steps in a run.",
    "table3_environment": "Each column of Table 3 has its own variation budget. That budget may "
    "set how fast the arms change, or only how often the policy restarts.",
}
_VALUES = {
    "regret": {"pseudo regret": "pseudo-regret"},
    "projection": {"none": "raw", "clip": "clipped to [0, 1]", "logistic": "logistic"},
    "posterior": {"beta": "Beta", "inverse count": "inverse-count"},
    "restart_every": {"besbes": "Besbes et al.'s", "paper": "the paper's"},
    "table3_environment": {"fixed": "one speed", "follows budget": "one per column"},
}


def setting_title(setting: str) -> str:
    return _SETTINGS.get(setting, setting)


def setting_meaning(setting: str) -> str:
    return _MEANINGS.get(setting, "")


def value_title(setting: str, value: object) -> str:
    """`value` is in the short form that the studies' CSVs hold, such as `gaussian sd 1`."""
    words = _VALUES.get(setting, {}).get(str(value), str(value))
    words = re.sub(r"\b(bernoulli|gaussian)\b", lambda name: name[0].title(), words)
    return re.sub(r" sd (\S+)", r" (sd \1)", words).removeprefix("linear ")
