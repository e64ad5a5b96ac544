"""Simulating while the caller's own modules are still being imported."""

import os
import subprocess
import sys

import pytest
from helpers import ROOT

pytestmark = pytest.mark.slow

RUN = """
import incentive_bandits as ib

def experiment(policy, **more):
    world = {"kind": "abrupt", "means": [1, 0], "breakpoints": 0}
    policies = {"p": {"kind": "custom", "use": policy} if policy else "greedy"}
    return ib.Experiment(
        seed=1, horizon=4, repetitions=300, environment=world, policies=policies, **more
    )

def regret(policy, cores=2, **more):
    return ib.simulate(experiment(policy, **more), cores=cores).totals["pseudo_regret"].mean()
"""


def output_of(folder, command, files):
    for name, text in (files | {"run.py": RUN}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    done = subprocess.run(
        [sys.executable, "-c", command],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT / "src")},
        capture_output=True,
        text=True,
        timeout=600,  # Tells a deadlock from none.
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


HELPERS = """
import numba
from numba.extending import register_jitable

class Refusal(Exception):
    pass

@numba.njit
def fewest(counts):
    return counts.argmin()

@register_jitable
def halved(number):
    return number / 2

def in_python(arm):
    import study.analysis
    return arm

import study.analysis
"""
ANALYSIS = """
import numba
import incentive_bandits as ib
from run import experiment, regret
from study.helpers import Refusal, fewest, halved, in_python

def choose(bandit, rng):
    least = fewest(bandit.counts)
    with numba.objmode(arm="int64"):
        arm = in_python(least)
    return arm

def refuse(bandit, rng):
    if bandit.step == 2:
        print("refusing")
        raise Refusal("not today")
    return 0

def drift(compensation):
    return halved(compensation)

print(regret(choose, drift={"kind": "custom", "use": drift}))
print(regret("rule.py:second", cores=1))
try:
    ib.trace(experiment(refuse), "p")
except ib.InputError as error:
    print(error)
"""


def test_any_code_of_a_half_imported_package_can_be_simulated(tmp_path):
    files = {
        "study/__init__.py": "import study.helpers",
        "study/helpers.py": HELPERS,
        "study/analysis.py": ANALYSIS,
        "rule.py": "print('loaded')\ndef second(bandit, rng): return 1",
    }
    assert output_of(tmp_path, "import study", files) == [
        "2.0",
        "loaded",
        "4.0",
        "refusing",
        f"while running 'p': {tmp_path / 'study/analysis.py'}, line 16: "
        "your policy or drift raised Refusal: not today.",
    ]


def test_a_module_that_the_compiler_imports_can_simulate(tmp_path):
    """The helper's module is forgotten once rule.py has loaded, so numba imports it again."""
    files = {
        "rule.py": "from busy import second\ndef choose(bandit, rng): return second()",
        "busy.py": "import numba.extending, run\nrun.regret(None)\n"
        "@numba.extending.register_jitable\ndef second(): return 1",
    }
    command = "import run; print(run.regret('rule.py:choose'))"
    assert output_of(tmp_path, command, files) == ["4.0"]


POOLED = """
from concurrent.futures import ThreadPoolExecutor
from numba.extending import register_jitable
import incentive_bandits as ib
from run import experiment

@register_jitable
def second():
    return 1

def choose(bandit, rng):
    return second()

with ThreadPoolExecutor() as pool:
    print(pool.submit(ib.simulate, experiment(choose)).result().totals["pseudo_regret"].mean())
"""


def test_a_module_can_hand_the_simulation_to_a_thread_of_its_own(tmp_path):
    assert output_of(tmp_path, "import pooled", {"pooled.py": POOLED}) == ["4.0"]


LATE = """
import threading
from incentive_bandits.support.threads import in_order

def look(progress=None):
    import package.late
    return hasattr(package, "complete")

seen = []
own = threading.Thread(target=lambda: seen.extend(in_order([look], 1, print)))
own.start()
own.join()
stranger = threading.Thread(target=lambda: print(seen, look()))
stranger.start()
stranger.join(0.5)
"""


def test_only_our_threads_see_a_package_before_it_is_complete(tmp_path):
    files = {"package/__init__.py": "import package.late\ncomplete = True", "package/late.py": LATE}
    assert output_of(tmp_path, "import package", files) == ["[False] True"]
