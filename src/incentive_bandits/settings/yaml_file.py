"""YAML as people write it, with the line of every key.

PyYAML parses the structure. Values are typed here, because its YAML 1.1 rules read `1e4` as
text, `010` as 8 and a policy named `no` as false, and let a repeated key win silently. Keys
and names are never typed, so the arm `1.10` does not become `1.1`.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.data.text import UNDECODED, read_text
from incentive_bandits.settings.names import is_text, names_a_column
from incentive_bandits.settings.problems import Places
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import Key

MAX_MEGABYTES = 1
MAX_VALUES = 200_000
MAX_DEPTH = 20

_INTEGER = re.compile(r"[-+]?[0-9][0-9_]{0,60}")
_REAL = re.compile(r"[-+]?([0-9][0-9_]*\.?[0-9_]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.000")
# Text from a web page has no-break spaces. One that lies within a name is part of that name.
_PASTED_SPACE = re.compile(r"(?<![^\s:,[{-])\xa0|\xa0(?![^\s:,\]}#])")
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}


def read_yaml(path: Path) -> tuple[dict[str, Any], Places]:
    """Return the file's settings, and where each key stands."""
    text = _PASTED_SPACE.sub(" ", read_text(path, MAX_MEGABYTES))
    text = re.sub(r"[ \t]+$", "", text, flags=re.MULTILINE)
    text = re.sub(r"(?<=[:,])\t+|(?<=\S)\t+(?=#)", " ", text)
    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        problem = ", ".join(filter(None, [error.context, error.problem]))
        mend = (
            "Indent with spaces, not tabs."
            if "'\\t'" in problem
            else "Check the indentation and brackets, and quote names that hold symbols."
        )
        raise InputError(f"{path}, line {line}: not valid YAML ({problem}). {mend}") from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{path}, line {line}: remove the control character.") from None
    except RecursionError:
        raise InputError(f"{path} is nested more than {MAX_DEPTH} levels deep.") from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(f"{path} holds no settings. Write lines such as 'seed: 7'.")
    reader = _Reader(path)
    return reader.value(root, ()), reader.places


class _Reader:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.places: dict[Key, str] = {(): str(path)}
        self.values = 0

    def place(self, node: yaml.Node) -> str:
        return f"{self.path}, line {node.start_mark.line + 1}"

    def value(self, node: yaml.Node, key: Key) -> Any:
        self.values += 1
        if self.values > MAX_VALUES or len(key) > MAX_DEPTH:
            raise InputError(
                f"{self.place(node)}: the file expands past the limit of {MAX_VALUES:,} values "
                f"or {MAX_DEPTH} levels."
            )
        if isinstance(node, yaml.MappingNode):
            return self.mapping(node, key)
        if isinstance(node, yaml.SequenceNode):
            self.refuse_decimal_commas(node)
            return [self.value(item, (*key, index)) for index, item in enumerate(node.value)]
        text = self.text(node)
        if getattr(node, "style", None):  # It is quoted.
            return text
        return _name(text, key) if is_text(key) else typed(text)

    def mapping(self, node: yaml.MappingNode, key: Key) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        lines: dict[str, int] = {}
        for name_node, value_node in node.value:
            name = self.text(name_node)
            if name in lines:
                raise InputError(
                    f"{self.place(name_node)}: duplicate key '{name}', first given on line "
                    f"{lines[name]}. Remove or rename one."
                )
            lines[name] = name_node.start_mark.line + 1
            value = self.value(value_node, (*key, name))
            parts = value if isinstance(value, list) else [value]
            if name == "<<" and all(isinstance(part, dict) for part in parts):
                for part in parts:
                    merged = part | merged
            else:
                own[name] = value
                self.places[*key, name] = self.place(name_node)
        return merged | own

    def text(self, node: yaml.Node) -> str:
        if not isinstance(node, yaml.ScalarNode):
            raise InputError(f"{self.place(node)}: a key must be text. Put it in quotes.")
        if UNDECODED in node.value:
            raise InputError(
                f"{self.place(node)}: '{node.value}' is in a legacy code page, and which one "
                "cannot be told. Save the file as UTF-8."
            )
        return str(node.value)

    def refuse_decimal_commas(self, node: yaml.SequenceNode) -> None:
        """`[0,9, 0,1]` is four numbers to YAML, but its spacing says that two were meant."""
        pairs = list(pairwise(node.value))
        tight = [(a, b) for a, b in pairs if b.start_mark.index - a.end_mark.index == 1]
        for a, b in tight:
            digits = str(a.value).lstrip("-").isdigit() and str(b.value).isdigit()
            if digits and (len(tight) < len(pairs) or re.match(r"0\d", b.value)):
                raise InputError(
                    f"{self.place(a)}: '{a.value},{b.value}' could be one number or two. Write "
                    "0.5 or 5_000 for one, and put a space after the comma for two."
                )


def _name(text: str, key: Key) -> Any:
    """The text itself, unless it switches an optional key off or may be a column's number."""
    value = typed(text)
    unset = value is None and not isinstance(key[-1], int)
    numbered = names_a_column(key) and type(value) is int and str(value) == text
    return value if unset or numbered else text


def typed(text: str) -> Any:
    """What an unquoted value means."""
    word, digits = text.lower(), text.replace("−", "-")
    if word in _WORDS:
        return _WORDS[word]
    if word.lstrip("+-") in (".nan", ".inf"):
        return float(word.replace(".", ""))
    if _INTEGER.fullmatch(digits):
        return int(digits.replace("_", ""))
    # 5.000 stays text: it passes for a real number, but where a count belongs it may mean 5000.
    if _REAL.fullmatch(digits) and not _THOUSANDS.fullmatch(digits):
        return float(digits.replace("_", ""))
    return text
