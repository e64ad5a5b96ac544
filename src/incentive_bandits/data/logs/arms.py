"""Which of the names in a log are arms."""

import re
import unicodedata
from difflib import get_close_matches
from typing import Any

import numpy as np

from incentive_bandits.data.tables.cells import number
from incentive_bandits.data.text import UNDECODED, readable
from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.settings import MAX_ARMS
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import listed, shown, unknown

_NOT_AN_ARM = re.compile(
    r"|[(<\[*]*((grand|sub)?[ _-]?totals?|null|nan|#?n/a|undefined)[)>\]*:]*"
    r"|#(div/0|ref|value|name|num|null)[!?]|\\N|<na>|\((blank|not set|none|empty)\)",
    re.I,
)
# These may be real: a control called None, or North America.
_PERHAPS_NOT = re.compile(
    r"[(<\[_]*(na|n\.a\.|none|nil|missing|unknown|-+|\?|all( .*)?|overall|sum|average|avg|mean"
    r"|gesamt|summe|totale|totaal)[)>\]_:]*|.*\b(sub)?total\b.*",
    re.I,
)


def arms_of(
    spellings: list[str],
    events: Floats,
    wanted: int | list[str] | None,
    notices: list[str],
    warnings: list[str],
) -> tuple[list[str], Ints]:
    """The arms' names, and for each spelling its arm, or -1. `events` counts each spelling's."""
    groups: dict[str, list[int]] = {}
    for place, spelling in enumerate(spellings):
        groups.setdefault(_identity(spelling), []).append(place)
    forms = {key: {_composed(spellings[place]) for place in groups[key]} for key in groups}
    names = {key: min(sorted(forms[key]), key=len) for key in groups}

    if isinstance(wanted, list):
        kept = _named(wanted, list(groups))
    else:
        kept = sorted((k for k in groups if not _NOT_AN_ARM.fullmatch(k)), key=_natural)
        if others := [shown(key) for key in sorted(groups) if _NOT_AN_ARM.fullmatch(key)]:
            notices.append(
                f"Left out the rows of {listed(others)}, as totals or missing names. "
                "To keep them, list the arms in `arms`."
            )
        if wanted:
            kept = sorted(kept, key=lambda key: -events[groups[key]].sum())[:wanted]
        kept.sort(key=lambda key: _natural(names[key]))
        if odd := [shown(key) for key in kept if _PERHAPS_NOT.fullmatch(key)]:
            warnings.append(
                f"{listed(odd)} may stand for a total or a missing name, but counts as an arm. "
                "List the real arms in `arms`."
            )
    if wanted:
        notices.append(f"Kept {len(kept):,} of the {len(groups):,} names as arms.")
    if not 2 <= len(kept) <= MAX_ARMS:
        mend = [] if len(kept) < 2 else ["Keep the busiest, as in arms: 20."]
        problem = f"the log names {len(kept):,} arms, and from 2 to {MAX_ARMS:,} are needed."
        raise InputError(" ".join([problem, *notices, *mend]))

    arms = np.full(len(spellings), -1)
    for arm, key in enumerate(kept):
        arms[groups[key]] = arm
    if merged := [shown(names[key]) for key in kept if len(forms[key]) > 1]:
        notices.append(f"Took {listed(merged)} with and without decimals as the same arm.")
    chosen = [readable(names[key]) for key in kept]
    notices += _remarks(chosen)
    return chosen, arms


def _composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)


def _identity(name: str) -> str:
    """1 and 1.0 are one arm. 1.1 and 1.10 may be two versions, and 1 and 01 two codes."""
    return re.sub(r"^(-?[0-9]+)[.,]0+$", r"\1", _composed(name))


def _named(wanted: list[str], known: list[str]) -> list[str]:
    keys = [_identity(name.strip()) for name in wanted]
    for key in sorted(set(keys) - set(known)):
        choices = get_close_matches(key, map(readable, known), n=20, cutoff=0)
        raise InputError(f"arms: {unknown('arm', key, choices)}")
    if len(set(keys)) < len(keys):
        raise InputError("arms: a name appears twice. Keep one.")
    return keys


def _natural(name: str) -> tuple[list[Any], str]:
    """Sorts arm 2 before arm 10."""
    parts = re.split(r"([0-9]{1,30})", name.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name


def _remarks(names: list[str]) -> list[str]:
    remarks = []
    if len({name.casefold() for name in names}) < len(names):
        remarks.append("Some names differ only in case, and count as different arms.")
    numbers = [value for name in names if len(name) < 16 and (value := number(name)) is not None]
    if len(set(numbers)) < len(numbers):
        remarks.append("Some names are one number in two spellings, and count as different arms.")
    if any(UNDECODED in name for name in names):
        remarks.append("To see the names in full, set the file's encoding, as in encoding: cp1252.")
    return remarks
