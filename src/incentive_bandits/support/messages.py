"""The parts of error messages that the readers of settings and of data share."""

import difflib
from collections.abc import Collection
from typing import Any

from incentive_bandits.support.errors import InputError

Key = tuple[str | int, ...]


class SettingError(InputError):
    """A problem with the setting at `key`."""

    def __init__(self, key: Key, problem: str) -> None:
        super().__init__(f"{dotted(key)}: {problem}" if key else problem)
        self.key, self.problem = key, problem

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.key, self.problem)


def dotted(key: Key) -> str:
    return ".".join(map(str, key))


def shown(value: object) -> str:
    text = "nothing" if value is None else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def listed(words: list[str], most: int = 12) -> str:
    return ", ".join(words[:most]) + ", ..." * (len(words) > most)


def unknown(what: str, word: object, choices: Collection[str]) -> str:
    spelt = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(str(word).lower(), spelt, n=1)
    hint = f"Did you mean '{spelt[near[0]]}'? " if near else ""
    if what == "key" and str(word).isdigit():
        hint = "If it follows a decimal comma, write a point instead, as in 0.5. "
    return f"unknown {what} {shown(word)}. {hint}The choices are: {', '.join(choices) or 'none'}."
