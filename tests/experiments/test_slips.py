"""Slips in a user's own files that once gave wrong numbers, or no word of what was wrong."""

import pickle
import time
import warnings

import numba
import pytest
from helpers import BASE, make_run, traced

import incentive_bandits as ib
from incentive_bandits.experiments import stalls
from incentive_bandits.settings.user_files import load_object


def own(folder, name="mine.py:choose"):
    return {"kind": "custom", "use": f"{folder}/{name}"}


@pytest.mark.slow
@pytest.mark.parametrize("file", ["mine.py", "shared.py", "means.csv"])
def test_an_edit_since_the_experiment_was_built_gets_a_warning(tmp_path, file):
    (tmp_path / "mine.py").write_text("from shared import ARM\ndef choose(b, rng): return ARM\n")
    (tmp_path / "shared.py").write_text("ARM = 0\n")
    (tmp_path / "means.csv").write_text("t,a,b\n1,0.1,0.2\n")
    world = BASE | {"environment": {"kind": "table", "path": tmp_path / "means.csv"}}
    experiment = ib.Experiment(**world, policies={"p": own(tmp_path)})
    with warnings.catch_warnings(action="error"):
        ib.simulate(experiment)
    with (tmp_path / file).open("a") as stream:
        stream.write("9,0.5,0.5\n")
    for use in (ib.simulate, ib.compare, lambda given: ib.trace(given, "p")):
        with pytest.warns(UserWarning, match=f"{file} has changed since") as caught:
            use(experiment)
        assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):  # Unpickling loads the new code.
        ib.simulate(pickle.loads(pickle.dumps(experiment)))


HELPER = "@numba.njit\ndef pick(): return PRIOR\n"


@pytest.mark.parametrize(
    "code",
    [
        "PRIOR = np.random.rand(2)\ndef choose(b, rng): return PRIOR.argmax()",
        "PRIOR = np.random.default_rng().random()\ndef choose(b, rng): return int(PRIOR > 2)",
        "PRIOR = (1, random.random())\ndef choose(b, rng): return PRIOR[0]",
        "def choose(b, rng, PRIOR=random.random()): return 0",
        f"PRIOR = random.random()\n{HELPER}def choose(b, rng): return int(pick())",
        "import shared\ndef choose(b, rng): return int(shared.PRIOR)",
        "def make(PRIOR): return lambda b, rng: int(PRIOR)\nchoose = make(random.random())",
    ],
)
def test_a_constant_that_is_drawn_as_the_file_loads_is_refused(tmp_path, code):
    (tmp_path / "shared.py").write_text("import random\nPRIOR = random.random()")
    (tmp_path / "mine.py").write_text(f"import random, numba, numpy as np\n{code}")
    with pytest.raises(ib.InputError, match="uses PRIOR, which has another value each time"):
        make_run(own(tmp_path))


def test_a_constant_from_a_fixed_seed_is_accepted(tmp_path, capsys):
    code = "import numpy as np\nPRIOR = np.random.RandomState(3).rand(2)\nprint('loaded')\n"
    code += "UNUSED = np.random.default_rng().random()\n"
    (tmp_path / "mine.py").write_text(code + "def choose(b, rng): return PRIOR.argmax()")
    make_run(own(tmp_path))
    assert capsys.readouterr().out == "loaded\n"


CACHED = """import numba
from constants import ARM
@numba.njit(cache=True)
def pick(): return ARM
"""
USES = "PICKED = pick()\ndef choose(bandit, rng): return PICKED"


@pytest.mark.slow
@pytest.mark.parametrize("code", [CACHED + USES, f"from helper import pick\n{USES}"])
def test_a_cached_helper_sees_an_edit_to_a_third_file(tmp_path, code):
    (tmp_path / "helper.py").write_text(CACHED)
    (tmp_path / "mine.py").write_text(code)
    for arm in (0, 1):
        (tmp_path / "constants.py").write_text(f"ARM = {arm}")
        first, second = (load_object("mine.py:choose", tmp_path) for _ in range(2))
        assert first.fingerprint == second.fingerprint
        assert (traced(make_run(own(tmp_path)))[1]["arm"] == arm).all()


def adds(bandit, rng):
    index = bandit.means
    index += 1 / (1 + bandit.counts)  # adds
    return index.argmax()


@numba.njit
def double(values):
    values *= 2  # doubles


def doubles(bandit, rng):
    double(bandit.ratings)
    return 0


def sorts(bandit, rng):
    bandit.counts.sort()  # sorts
    return 0


@pytest.mark.slow
@pytest.mark.parametrize("choose", [adds, doubles, sorts])
def test_any_write_to_a_read_only_array_is_named_with_its_line(choose):
    with open(__file__) as source:  # noqa: PTH123
        (line,) = (n for n, text in enumerate(source, 1) if f"  # {choose.__name__}\n" in text)
    with pytest.raises(ib.InputError, match=rf"test_slips\.py, line {line}\): .* read-only"):
        traced(make_run({"kind": "custom", "use": choose}))


@pytest.mark.slow
def test_a_policy_that_stalls_is_named_once(monkeypatch, capsys):
    def stalling(bandit, rng):
        if bandit.step == 300:  # After the trial.
            with numba.objmode():
                time.sleep(1)
        return 0

    policies = {"quick": "ucb1", "stuck": {"kind": "custom", "use": stalling}}
    experiment = ib.Experiment(**BASE | {"horizon": 300, "repetitions": 1}, policies=policies)
    ib.simulate(experiment)
    assert not capsys.readouterr().err
    monkeypatch.setattr(stalls, "PATIENCE", 0.2)
    ib.simulate(experiment)
    (notice,) = capsys.readouterr().err.splitlines()
    assert "'stuck' has shown no progress" in notice and "endless loop" in notice
