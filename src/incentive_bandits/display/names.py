"""How policies, metrics and protocols are named for readers."""

_TITLES = {
    "ucb1": "UCB1",
    "ducb": "DUCB",
    "swucb": "SWUCB",
    "epsilon_greedy": "ε-greedy",
    "thompson": "Thompson",
    "greedy": "Greedy, unpaid",
    "greedy_restarted": "Greedy, unpaid, restarted",
    "greedy_first_pulls": "Fair greedy, restarted",
    "greedy_window_unpaid": "Greedy, unpaid, windowed",
    "greedy_window": "Fair greedy, windowed",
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
