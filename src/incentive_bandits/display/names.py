"""How policies, metrics and protocols are named for readers."""

from collections.abc import Iterable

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
    "abrupt": "Abrupt",
    "continuous": "Continuous",
}
_PROTOCOLS = {"as_published": "the inferred settings", "as_written": "the text's settings"}
_IN_FULL = {
    "ducb": "discounted UCB",
    "swucb": "sliding-window UCB",
    "thompson": "Thompson sampling",
    "frugal_probing": "frugal with probing",
    "frugal_relenting": "frugal with relenting",
}


def title(name: object) -> str:
    return _TITLES.get(str(name), str(name))


def noun(name: object) -> str:
    """The name inside a sentence, for those that are not proper names."""
    return title(name).lower()


def in_full(policy: object) -> str:
    """A policy's name inside a sentence, spelled out: "discounted UCB"."""
    return _IN_FULL.get(str(policy), title(policy))


def settings_of(protocol: object) -> str:
    """A protocol's name inside a sentence: "the inferred settings"."""
    return _PROTOCOLS.get(str(protocol), f"the “{protocol}” settings")


def capital(text: str) -> str:
    """The text at the start of a sentence or a label. A Greek letter keeps its case."""
    return text[0].upper() + text[1:] if text[:1].isascii() and text else text


def listed(items: Iterable[str], last: str = "and") -> str:
    """Items in a sentence: "a, b and c"."""
    *others, final = items
    return f"{', '.join(others)} {last} {final}" if others else final


def out_of(count: int, total: int) -> str:
    """A count before a plural noun: "all 6", "4 of the 6" or "none of the 6"."""
    if count == total > 1:
        return f"all {total}"
    return f"{count or 'none'} of the {total}"
