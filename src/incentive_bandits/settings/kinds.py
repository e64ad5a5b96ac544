"""Parts of an experiment that are chosen by their `kind`."""

from collections.abc import Collection, Mapping
from functools import cache
from typing import Any

from incentive_bandits.settings.problems import mapping
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import SettingError, unknown


def with_kind(data: object, kinds: Collection[str]) -> dict[str, Any]:
    """The part as a mapping, with its kind spelt as in `kinds`. A bare word is a kind."""
    example = f"{{kind: {next(iter(kinds))}}}"
    data = "none" if data is None and "none" in kinds else data
    part = mapping({"kind": data} if isinstance(data, str) else data, example)
    if "kind" not in part:
        raise InputError(f"the key 'kind' is required. The choices are: {', '.join(kinds)}.")
    spellings = {letters(kind): kind for kind in kinds}
    if letters(part["kind"]) not in spellings:
        raise SettingError(("kind",), unknown("kind", part["kind"], kinds))
    return part | {"kind": spellings[letters(part["kind"])]}


def merged(old: Any, new: Any) -> Any:
    """`new` laid over `old`, key by key at every level."""
    if not (isinstance(old, Mapping) and isinstance(new, Mapping)):
        return new
    if "kind" in old and letters(new.get("kind", old["kind"])) != letters(old["kind"]):
        return new  # The old kind's parameters mean nothing to the new one.
    return {**old, **{key: merged(old.get(key), value) for key, value in new.items()}}


def letters(word: object) -> str:
    """What all spellings of a kind have in common."""
    return _letters(str(word))


@cache
def _letters(word: str) -> str:
    return "".join(filter(str.isalnum, word.lower().replace("ε", "epsilon")))
