"""Which settings hold names. A name stays as it is written, even if it looks like a number."""

import unicodedata

from incentive_bandits.support.messages import Key, SettingError, shown

MAX_NAME = 100
NAME_RULE = f"1 to {MAX_NAME} printable characters"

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
        case [*_, "environment", "path" | "encoding"] | [*_, "policies", _, "label"]:
            return True
        case ["beyond", "only"] | ["beyond", "problems", _, "title"]:
            return True
        case ["experiments" | "figures_dir" | "results_dir"]:
            return True
    return names_a_column(key)


def is_printable(name: str) -> bool:
    """Whether it can stand in a table's cell, or in a legend."""
    unprintable = any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") for c in name)
    return bool(name.strip()) and len(name) <= MAX_NAME and not unprintable


def label_of(policy: object) -> str:
    """What a policy's settings say that readers should see in place of its name, if anything."""
    label = policy.get("label") if isinstance(policy, dict) else None
    if label is not None and not (isinstance(label, str) and is_printable(label)):
        raise SettingError(("label",), f"should be text of {NAME_RULE}, but is {shown(label)}.")
    return label or ""


def _words(key: Key) -> list[str]:
    """Without places in lists, or YAML's merges."""
    return [part for part in key if isinstance(part, str) and part != "<<"]
