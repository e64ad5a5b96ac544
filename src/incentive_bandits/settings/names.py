"""Which settings hold names. A name stays as it is written, even if it looks like a number."""

from incentive_bandits.support.messages import Key

_COLUMNS = ("time", "arm", "reward", "count", "trials")


def names_a_column(key: Key) -> bool:
    """Whether the value at `key` names a column of the user's data, or an arm in it."""
    listed = bool(key) and isinstance(key[-1], int)
    match _words(key):
        case [*_, "environment", last]:
            return last in _COLUMNS or (last == "arms" and listed)
    return False


def is_text(key: Key) -> bool:
    """Whether the value at `key` is a name of any kind."""
    match _words(key):
        case [*_, "environment", "path" | "encoding"]:
            return True
        case ["beyond", "only"] | ["beyond", "problems", _, "title"]:
            return True
        case ["experiments" | "figures_dir" | "results_dir"]:
            return True
    return names_a_column(key)


def _words(key: Key) -> list[str]:
    """Without places in lists, or YAML's merges."""
    return [part for part in key if isinstance(part, str) and part != "<<"]
