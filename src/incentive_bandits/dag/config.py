"""Laying config files and `--config` over the defaults.

Snakemake merges deeply, so with its merge no file could ask for fewer things than the defaults.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import Config
from incentive_bandits.settings.kinds import merged
from incentive_bandits.settings.names import is_text
from incentive_bandits.settings.problems import Places, build, located
from incentive_bandits.settings.yaml_file import read_yaml, typed
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import Key, SettingError, unknown

SELECTING = ("protocols", "paper", "audit")
"""A file that has one of these sections runs only the entries that it names there."""


def load_config(
    files: Sequence[Path | Mapping[str, Any]], overrides: Mapping[str, Any]
) -> tuple[Config, Places]:
    """Merge `files`, of which the first holds the defaults, and then `overrides`.

    A mapping, which is what a `module` is given, counts as a file in the working directory.
    """
    defaults = Path(str(files[0]))
    data: dict[str, Any] = {}
    places: dict[Key, str] = {}
    selected: dict[str, list[str]] = {}
    benchmarking = True
    # The studies come first, so that a config.yaml that still has an `audit` section is obeyed.
    audit, beyond = defaults.with_name("audit.yaml"), defaults.with_name("beyond.yaml")
    for file in [audit, defaults, beyond, *files[1:]]:
        layer, lines = read_layer(file)
        selected |= {key: list(layer[key]) for key in SELECTING if isinstance(layer.get(key), dict)}
        if "protocols" in data and isinstance(layer.get("protocols"), dict):
            with located(lines):
                _refuse_misspelt(layer["protocols"], data["protocols"])
        # A file that asks for less of the paper or the audit does not get the benchmark unasked.
        benchmarking = _switch(layer, benchmarking and not {"paper", "audit"} & set(layer))
        data = merged(data, layer)
        places |= lines
    defined = data["protocols"]
    for section, names in selected.items():
        if isinstance(data[section], dict):
            data[section] = {name: part for name, part in data[section].items() if name in names}
    changes = _typed(overrides)
    benchmarking = _switch(changes, benchmarking)
    data = _overridden(data, changes) | ({} if benchmarking else {"beyond": None})
    places |= dict.fromkeys(_keys(overrides), "--config")
    with located(places):
        if isinstance(defined, dict) and isinstance(data["protocols"], dict):
            # A protocol that is not selected can still be a base, and `--config` can change it.
            defined = merged(defined, changes.get("protocols") or {})
            data["protocols"] = {name: _resolved([name], defined) for name in data["protocols"]}
            places |= _inherited(data["protocols"], defined, places, str(defaults))
        config = build(Config, data)
        taken = ["audit", "experiments", *["beyond"] * benchmarking]
        for name in config.protocols:
            if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or name in taken:
                problem = f"this names a folder: use a-z, 0-9 and _, but not {' or '.join(taken)}."
                raise SettingError(("protocols", name), problem)
    return config, places


def _resolved(chain: list[str], protocols: dict[str, Any]) -> Any:
    """The last protocol of the chain, laid over its base as a file is laid over the defaults."""
    own = protocols[chain[-1]]
    if not isinstance(own, dict) or (base := own.get("based_on")) is None:
        return own
    key = "protocols", chain[-1], "based_on"
    if base in chain:
        ring = " → ".join([*chain[chain.index(base) :], base])
        raise SettingError(key, f"a protocol cannot be based on itself: {ring}. Name another base.")
    if base not in (others := [name for name in protocols if name not in chain]):
        raise SettingError(key, unknown("protocol", base, others))
    return merged(_resolved([*chain, base], protocols), {"graded": False} | own)


def _inherited(
    names: Iterable[str], protocols: dict[str, Any], places: Places, ours: str
) -> Places:
    """The user's lines behind each protocol: its own, or else those of its nearest base."""
    found: dict[Key, str] = {}
    theirs = {key: place for key, place in places.items() if not place.startswith(ours)}
    for name in names:
        source = name
        while isinstance(protocols.get(source), dict):
            for key in (key for key in theirs if key[:2] == ("protocols", source)):
                found.setdefault(("protocols", name, *key[2:]), theirs[key])
            source = protocols[source].get("based_on")
    return found


def _switch(layer: dict[str, Any], otherwise: bool) -> bool:
    """Whether the layer asks for the benchmark. A bare word is taken out, so the settings stay."""
    if "beyond" in layer and isinstance(layer["beyond"], bool | None):
        return layer.pop("beyond") is not False
    return "beyond" in layer or otherwise


def read_layer(file: Path | Mapping[str, Any]) -> tuple[dict[str, Any], Places]:
    """One config file, with its selections as mappings and the files that it names found."""
    if isinstance(file, Mapping):
        (layer, places), folder = _given_to_module(file), Path()
    else:
        (layer, places), folder = read_yaml(user_path(file)), file.parent
    if layer.get("protocols", {}) is None:
        problem = "this is empty. Remove it to run every protocol, or write {} to run none."
        raise InputError(f"{places['protocols',]}: protocols: {problem}")
    for section in set(SELECTING) & set(layer):
        entries = layer[section] or {}
        if isinstance(entries, list):
            entries = dict.fromkeys(map(str, entries))
        if isinstance(entries, dict):
            layer[section] = _entries(entries)
    if isinstance(layer.get("experiments"), list):
        layer["experiments"] = [_found(entry, folder) for entry in layer["experiments"]]
    for part, key in named_files(layer):
        file_name, colon, name = part[key].rpartition(":") if key == "use" else (part[key], "", "")
        if file_name:
            part[key] = f"{Path(str(_found(file_name, folder))).absolute()}{colon}{name}"
    return layer, places


def named_files(config: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str]]:
    """Each mapping under `protocols` or `beyond` that names a file, with the key that does."""
    pending = [config.get("protocols"), config.get("beyond")]
    while pending:
        if isinstance(part := pending.pop(), dict):
            pending += part.values()
            yield from ((part, key) for key in ("path", "use") if isinstance(part.get(key), str))


def _given_to_module(config: Mapping[str, Any]) -> tuple[dict[str, Any], Places]:
    plain = json.loads(json.dumps(config, default=str))  # A copy, with text in place of each path.
    return plain, dict.fromkeys(_keys(plain), "the module's config")


def _overridden(data: dict[str, Any], changes: dict[str, Any]) -> Any:
    """Lay `--config` over the files. Its words mean what they do there."""
    data = dict(data)
    for section in set(SELECTING) & set(changes):
        entries = changes[section] or {}
        if changes[section] is None:
            data[section] = {}
        if isinstance(entries, dict) and isinstance(data[section], dict):
            data[section] = {k: v for k, v in data[section].items() if entries.get(k) is not False}
            changes[section] = _entries(entries)
    return merged(data, changes)


def _typed(value: Any, key: Key = ()) -> Any:
    """Snakemake leaves most of a `--config` value as text."""
    if isinstance(value, Mapping):
        return {name: _typed(item, (*key, name)) for name, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, (*key, place)) for place, item in enumerate(value)]
    return typed(value) if isinstance(value, str) and not is_text(key) else value


def _entries(entries: dict[str, Any]) -> dict[str, Any]:
    """In a section that selects, null and true keep an entry's settings, and false drops it."""
    return {
        name: {} if value is None or value is True else value
        for name, value in entries.items()
        if value is not False
    }


def _refuse_misspelt(protocols: dict[str, Any], known: dict[str, Any]) -> None:
    """A new protocol has a base or both families, so a name with less was meant as a known one."""
    for name, own in protocols.items():
        if name not in known and isinstance(own, dict) and "based_on" not in own and len(own) < 2:
            problem = (
                f"{unknown('protocol', name, known)} A new one needs based_on, or both families."
            )
            raise SettingError(("protocols", name), problem)


def _found(entry: object, folder: Path) -> object:
    """A file beside the config that names it, or else in the working directory."""
    if not isinstance(entry, str):
        return entry
    beside = folder / user_path(entry)
    return str(beside if beside.is_file() else user_path(entry))


def _keys(settings: Mapping[str, Any], above: Key = ()) -> list[Key]:
    return [
        key
        for name, value in settings.items()
        for key in (_keys(value, (*above, name)) if isinstance(value, dict) else [(*above, name)])
    ]
