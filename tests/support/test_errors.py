"""Our errors can cross from one process to another."""

import ast
import importlib
import pickle

import pytest
from helpers import ROOT

SOURCE = ROOT / "src"
ARGUMENTS = {
    "UsersFault": (IndexError, 0, 4, 10, 20),
    "SettingError": (("audit", "choose_on"), "is wrong."),
}


def our_exceptions():
    for file in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text())):
            bases = " ".join(map(ast.unparse, getattr(node, "bases", [])))
            if any(word in bases for word in ("Error", "Exception", "Warning")):
                yield ".".join(file.relative_to(SOURCE).with_suffix("").parts), node.name


@pytest.mark.parametrize(("module", "name"), list(our_exceptions()))
def test_every_error_survives_pickling(module, name):
    error = getattr(importlib.import_module(module), name)(*ARGUMENTS.get(name, (5, 2)))
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
