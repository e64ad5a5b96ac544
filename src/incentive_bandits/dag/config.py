"""Laying config files and `--config` over the defaults.

Snakemake merges deeply, so with its merge no file could ask for fewer things than the defaults.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from incentive_bandits.dag.schema import Config
from incentive_bandits.inputs.problems import Key, Places, SettingError, build, located, unknown
from incentive_bandits.inputs.runs import letters
from incentive_bandits.inputs.yaml_file import read_yaml

SELECTING = ("protocols", "paper", "audit")
"""A file that has one of these sections runs only the entries that it names there."""


def load_config(files: Sequence[Path], overrides: Mapping[str, Any]) -> tuple[Config, Places]:
    """Merge `files`, of which the first holds the defaults, and then `overrides`."""
    data: dict[str, Any] = {}
    places: dict[Key, str] = {}
    selected: dict[str, list[str]] = {}
    for file in files:
        layer, lines = read_layer(file)
        selected |= {key: list(layer[key]) for key in SELECTING if isinstance(layer.get(key), dict)}
        if data and isinstance(layer.get("protocols"), dict):
            with located(lines):
                _refuse_misspelt(layer["protocols"], data["protocols"])
        data = _merged(data, layer)
        places |= lines
    for section, names in selected.items():
        if isinstance(data[section], dict):
            data[section] = {name: part for name, part in data[section].items() if name in names}
    data = _merged(data, overrides)
    places |= dict.fromkeys(_keys(overrides), "--config")
    with located(places):
        config = build(Config, data)
        for name in config.protocols:
            if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or name in ("audit", "experiments"):
                raise SettingError(
                    ("protocols", name),
                    "this names a folder: use a-z, 0-9 and _, and neither audit nor experiments.",
                )
    return config, places


def read_layer(file: Path) -> tuple[dict[str, Any], Places]:
    """One config file, with its selections as mappings and its experiment files found."""
    layer, places = read_yaml(file)
    for section in set(SELECTING) & set(layer):
        entries = layer[section] or {}
        if isinstance(entries, list):
            entries = dict.fromkeys(map(str, entries))
        if isinstance(entries, dict):
            layer[section] = {
                name: {} if value is None or value is True else value
                for name, value in entries.items()
                if value is not False
            }
    if isinstance(layer.get("experiments"), list):
        layer["experiments"] = [_found(entry, file.parent) for entry in layer["experiments"]]
    return layer, places


def _refuse_misspelt(protocols: dict[str, Any], known: dict[str, Any]) -> None:
    """A new protocol must define both families, so a name with fewer was meant as a known one."""
    for name, protocol in protocols.items():
        if name not in known and isinstance(protocol, dict) and len(protocol) < 2:
            problem = unknown("protocol", name, known)
            raise SettingError(("protocols", name), f"{problem} A new one needs both families.")


def _found(entry: object, folder: Path) -> object:
    """An experiment file beside the config that lists it, or else in the working directory."""
    beside = folder / str(entry)
    return str(beside) if isinstance(entry, str) and beside.is_file() else entry


def _merged(old: Any, new: Any) -> Any:
    if not (isinstance(old, Mapping) and isinstance(new, Mapping)):
        return new
    if "kind" in old and letters(new.get("kind", old["kind"])) != letters(old["kind"]):
        return new  # The old kind's parameters mean nothing to the new one.
    return {**old, **{key: _merged(old.get(key), value) for key, value in new.items()}}


def _keys(settings: Mapping[str, Any], above: Key = ()) -> list[Key]:
    return [
        key
        for name, value in settings.items()
        for key in (_keys(value, (*above, name)) if isinstance(value, dict) else [(*above, name)])
    ]
