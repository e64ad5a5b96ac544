"""Error messages that give the place, the cause and the mend."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import Key, SettingError, shown, unknown

Places = Mapping[Key, str]
M = TypeVar("M", bound=BaseModel)


@contextmanager
def within(*key: str | int) -> Iterator[None]:
    """Report any problem as lying under `key`."""
    try:
        yield
    except SettingError as error:
        raise SettingError((*key, *error.key), error.problem) from None
    except InputError as error:
        raise SettingError(key, str(error)) from None


@contextmanager
def located(places: Places) -> Iterator[None]:
    """Put the file and line of the nearest known key before any problem."""
    try:
        yield
    except SettingError as error:
        prefixes = (error.key[:length] for length in range(len(error.key), -1, -1))
        place = next((places[prefix] for prefix in prefixes if prefix in places), None)
        raise InputError(f"{place}: {error}" if place else str(error)) from None


def mapping(value: object, example: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"expected keys and values, such as {example}, but found {shown(value)}.")
    return value


def build(model: type[M], data: object) -> M:
    """Validate `data`, and report the most telling problem."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        # A misspelt key is also a missing one, and the spelling is the thing to mend.
        error = min(failure.errors(), key=lambda e: e["type"] != "extra_forbidden")
    key, value, kind = error["loc"], error["input"], error["type"]
    if kind == "extra_forbidden":
        raise SettingError(key, unknown("key", key[-1], _keys_at(model, key[:-1])))
    if kind == "missing":
        raise SettingError(key, "this key is required; add it.")
    if kind == "literal_error":
        choices = re.findall(r"'(.*?)'", error["ctx"]["expected"])
        raise SettingError(key, unknown("value", value, choices))
    problem = re.sub(r"^(Input |Value error, |Tuple |List )", "", error["msg"])
    if kind in ("too_short", "too_long"):
        unit = "arms (one mean each)" if key[-1] == "means" else "values"
        context = error["ctx"]
        bound = context.get("min_length") or context["max_length"]
        side = "least" if kind == "too_short" else "most"
        raise SettingError(key, f"give at {side} {bound:,} {unit}, not {len(value):,}.")
    if kind in ("model_type", "dict_type"):
        problem = "should hold keys and values"
    elif kind in ("tuple_type", "list_type"):
        problem = "should be a list in square brackets"
    elif kind == "int_from_float":
        problem = "should be a whole number (round it)"
    elif kind.endswith("_parsing"):
        problem = "should be a whole number" if kind.startswith("int") else "should be a number"
        if "," in str(value):
            problem += " with no comma (write 0.5 or 5_000, and lists as [1, 2])"
    elif key[-1:] == ("gamma",) and "than" in kind:
        problem = "should lie in (0, 1]"
    elif kind == "less_than_equal":
        problem = f"should be at most {error['ctx']['le']:,.0f}, which is the limit"
    raise SettingError(key, f"{problem}, but is {shown(value)}.")


def _keys_at(annotation: Any, key: Key) -> list[str]:
    """The keys allowed at `key`, looking through optional values, lists and mappings."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
        while key and key[0] not in fields:
            key = key[1:]
        return _keys_at(fields[str(key[0])].annotation, key[1:]) if key else list(fields)
    return [name for inner in get_args(annotation) for name in _keys_at(inner, key)]
