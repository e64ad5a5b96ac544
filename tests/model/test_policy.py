"""Finding the built-in policies by their file names, and caching what is compiled."""

import os
import subprocess
import sys
from types import ModuleType

import pytest
from helpers import ROOT, make_run

from incentive_bandits import InputError
from incentive_bandits.model import policies, policy
from incentive_bandits.model.policies import ducb, ucb1
from incentive_bandits.settings import runs
from incentive_bandits.support import members


def test_a_new_file_is_a_new_policy(tmp_path, monkeypatch):
    for name in ("mine.py", "_helper.py", "mine.py.orig", "notes.txt", "mine copy.py"):
        (tmp_path / name).touch()
    folders = [*policies.__path__, str(tmp_path)]
    monkeypatch.setattr(policies.__spec__, "submodule_search_locations", folders)
    assert members.names_in(policies.__name__) == sorted([*policy.POLICIES, "mine"])


def test_a_policy_that_borrows_a_settings_class_runs_its_own_select(monkeypatch):
    twin = ModuleType(f"{policies.__name__}.twin")
    twin.UCB1, twin.select = ucb1.UCB1, object()
    monkeypatch.setitem(sys.modules, twin.__name__, twin)
    monkeypatch.setattr(runs, "POLICIES", ["twin"])
    monkeypatch.setattr(policy, "compiled", lambda function, signature: function)
    assert make_run("twin").policy.functions()[0] is twin.select
    assert twin.__name__ in make_run("twin").module_names()
    twin.Other = ducb.DiscountedUCB
    with pytest.raises(InputError, match="twin must define one subclass"):
        members.subclass_in(twin, policy.PolicySettings)


@pytest.mark.slow
def test_damaged_compiled_code_is_compiled_again(tmp_path):
    program = "from incentive_bandits.model.feedback import Drift; Drift(kind='').function()"
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(ROOT / "src")}
    subprocess.run([sys.executable, "-c", program], env=environment, check=True)
    (file,) = tmp_path.rglob("*.nbc")
    file.write_bytes(file.read_bytes()[:100])
    subprocess.run([sys.executable, "-c", program], env=environment, check=True)
    assert file.stat().st_size > 100
