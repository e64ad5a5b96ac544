"""Users' own policies and drifts."""

import math
import os
import pickle
import random
import subprocess
import sys

import numba
import numpy as np
import pytest
from helpers import BASE, EXAMPLES, ROOT, make_run, traced
from numba.extending import register_jitable

import incentive_bandits as ib
from incentive_bandits.model.run import Run

pytestmark = pytest.mark.slow  # Users' code is compiled afresh every time.


def simulate(use, **more):
    policies = {"mine": {"kind": "custom", "use": use, **more}}
    return ib.simulate(ib.Experiment(**BASE, policies=policies))


def test_rexp3_regret_grows_about_as_two_thirds():
    summary = ib.simulate(ib.Experiment.from_file(EXAMPLES / "rexp3.yaml")).summary
    regret = summary.query("policy == 'rexp3' and metric == 'pseudo_regret'")
    exponent = np.polyfit(np.log(regret["horizon"].to_numpy(float)), np.log(regret["mean"]), 1)[0]
    assert exponent == pytest.approx(2 / 3, abs=0.07)


def optimistic(bandit, rng, weight):
    if bandit.step <= bandit.arms:
        return bandit.step - 1
    return np.argmax(bandit.means + np.sqrt(weight * math.log(bandit.n) / bandit.counts))


def capped(compensation, cap, slope=1.5):
    return slope * min(compensation, cap)


def test_a_custom_policy_and_drift_equal_their_built_in_twins(monkeypatch):
    noise = {"kind": "gaussian", "sd": 1}
    built_in = make_run(
        {"kind": "ducb", "gamma": 0.9, "xi": 0.25, "restart_every": 50},
        drift={"kind": "saturating", "slope": 1.5, "cap": 0.2},
        noise=noise,
    )
    mine = {"kind": "custom", "use": optimistic, "parameters": {"weight": 1}}
    custom = make_run(
        mine | {"gamma": 0.9, "restart_every": 50},
        drift={"kind": "custom", "use": capped, "parameters": {"cap": 0.2}},
        noise=noise,
    )
    own_streams = Run.generators
    monkeypatch.setattr(Run, "generators", lambda _, block: own_streams(built_in, block))
    np.testing.assert_array_equal(traced(custom)[1]["feedback"], traced(built_in)[1]["feedback"])


def test_memory_is_each_repetitions_own_and_is_zeroed_at_restarts():
    def choose(bandit, rng):
        return int(bandit.memory[0, 0] >= 3)

    def learn(bandit, arm, feedback):
        bandit.memory[0, 0] += 1

    run = make_run({"kind": "custom", "use": ib.Policy(choose, learn, 1), "restart_every": 5})
    assert (traced(run)[1]["arm"].T == [0, 0, 0, 1, 1] * 24).all()


@numba.njit
def scribble(memory):
    memory[7, 10**9] = 1.0


@numba.njit("i8(f8[:], i8)")
def eager(values, index):
    return values[index]


@register_jitable
def secretly_random(step):
    return np.random.randint(2) if step > 10**6 else 0  # noqa: NPY002


def from_the_clock(bandit, rng):
    with numba.objmode(arm="int64"):
        arm = os.urandom(1)[0] % 2
    return arm


def uncompiled():
    return 0


def writes_means(bandit, rng):
    bandit.means[0] = 1.0
    return 0


def overruns(bandit, rng):
    scribble(bandit.memory)
    return 0


@pytest.mark.parametrize(
    ("choose", "message"),
    [
        (lambda bandit, rng: bandit.arms, "returned arm 2, but the arms are numbered 0 to 1"),
        (lambda bandit, rng: -1 if bandit.step == 99 else 0, "returned arm -1"),
        (lambda bandit, rng: 0.5, "must return an arm as an int"),
        (lambda bandit, rng: 0 if bandit.step < 5 else None, "must return an arm as an int"),
        (lambda bandit, rng: int(1 / bandit.n), "raised ZeroDivisionError"),
        (lambda bandit, rng: bandit.oops, r"does not compile \(.*test_custom.py, line \d+\).*oops"),
        (lambda bandit, rng: uncompiled(), "does not compile"),
        (lambda bandit, rng: np.random.randint(2), "global generator"),  # noqa: NPY002
        (lambda bandit, rng: random.randrange(2), "global generator"),
        (lambda bandit: 0, r"must take \(bandit, rng\)"),
        (lambda bandit, rng: eager(np.zeros(2), 2 * 10**9), "raised IndexError"),
        (lambda bandit, rng: sum([random.random() > m for m in bandit.means]), "global gen"),
        (lambda bandit, rng: rng.integers(bandit.arms), r"rng.integers\(0, n\)"),
        (lambda bandit, rng: int(rng.integers(2)), r"rng.integers\(0, n\)"),
        (lambda bandit, rng: secretly_random(bandit.step), "global generator"),
        (from_the_clock, "two different results from one seed"),
        (writes_means, "read-only"),
        (overruns, "raised IndexError"),
        (optimistic, "parameters.weight: .* has no default"),
        (3, "expected a Python function"),
        ("nowhere.py:choose", "there is no file"),
        (f"{EXAMPLES}/rexp3.py:rexp", "Did you mean 'rexp3'"),
    ],
)
def test_a_faulty_policy_gets_a_clear_error(choose, message):
    with pytest.raises(ib.InputError, match=message):
        simulate(choose)


def test_a_misspelt_parameter_and_a_nan_drift_are_refused():
    with pytest.raises(ib.InputError, match="Did you mean 'weight'"):
        simulate(optimistic, parameters={"weight": 1, "wieght": 2})
    drift = {"kind": "custom", "use": lambda compensation: math.log(compensation - 1)}
    with pytest.raises(ib.InputError, match="the drift returned nan"):
        traced(make_run("ucb1", drift=drift))


def test_an_edit_to_a_neighbouring_helper_takes_effect_in_the_same_process(tmp_path):
    (tmp_path / "mine.py").write_text("from shared import ARM\ndef choose(b, rng): return ARM\n")
    seen = []
    for arm in (0, 1):
        (tmp_path / "shared.py").write_text(f"ARM = {arm}\n")
        run = make_run({"kind": "custom", "use": f"{tmp_path}/mine.py:choose"})
        assert (traced(run)[1]["arm"] == arm).all()
        seen.append(run.policy.code())
    assert seen[0] != seen[1]


def test_a_helper_found_through_sys_path_is_checked_and_fingerprinted(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "mine.py").write_text(
        f"import sys\nsys.path.append({str(tmp_path / 'lib')!r})\nimport far\n"
        "def choose(bandit, rng): return far.pick(bandit.counts.copy())\n"
    )
    helper = "import numba\n@numba.njit('i8(f8[:])')\ndef pick(a): return a[{}] * 0\n"
    policy = {"kind": "custom", "use": f"{tmp_path}/mine.py:choose"}
    (tmp_path / "lib/far.py").write_text(helper.format(1))
    sound = make_run(policy)
    assert not traced(sound)[1]["arm"].any()
    (tmp_path / "lib/far.py").write_text(helper.format(5))
    assert make_run(policy).policy.code() != sound.policy.code()
    with pytest.raises(ib.InputError, match="IndexError"):
        traced(make_run(policy))


def test_a_syntax_error_names_its_line(tmp_path):
    (tmp_path / "mine.py").write_text("\ndef choose(:\n")
    with pytest.raises(ib.InputError, match=r"mine\.py, line 2 raised SyntaxError"):
        simulate(f"{tmp_path}/mine.py:choose")


def test_a_policy_sees_what_it_paid_and_can_clear_arms():
    def choose(bandit, rng):
        return 1 if bandit.counts[0] > 0 and bandit.step < 4 else 0

    world = {"noise": {"kind": "gaussian", "sd": 0}, "horizon": 15}
    world["environment"] = {"kind": "abrupt", "means": [0.8, 0.3], "breakpoints": 0}

    def learn(bandit, arm, feedback):
        bandit.memory[0, 0] += bandit.paid
        bandit.clear[1] = True
        if bandit.memory[0, 0] > 1.5 and bandit.step == 5:
            bandit.clear[:] = True

    policy = {"kind": "custom", "use": ib.Policy(choose, learn, 1), "tau": 4}
    steps = traced(make_run(policy, **world))[1]
    assert steps["compensation"][:, 0] == pytest.approx([0, 0.8, 0.8, 0, 0] * 3)


def test_a_parameter_may_be_true_or_false():
    def choose(bandit, rng, second=False):
        return 1 if second is True else 0

    world = {"environment": {"kind": "abrupt", "means": [1, 0], "breakpoints": 0}}
    policy = {"kind": "custom", "use": choose, "parameters": {"second": [False, True]}}
    summary = ib.simulate(ib.Experiment(**BASE | world, policies={"p": policy})).summary
    assert summary.query("metric == 'pseudo_regret'")["mean"].tolist() == [0, 120]


def test_an_experiment_that_names_a_file_can_be_pickled(tmp_path, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    experiment = ib.Experiment(**BASE, policies={"p": {"kind": "custom", "use": "rexp3.py:rexp3"}})
    expected = ib.simulate(experiment).summary
    monkeypatch.chdir(tmp_path)
    assert ib.simulate(pickle.loads(pickle.dumps(experiment))).summary.equals(expected)


PLAIN = """
import numpy as np, incentive_bandits as ib
def choose(bandit, rng):
    if bandit.step == 7 and STOP:
        breakpoint()
    return bandit.counts.argmin() if rng.random() < 0.3 else bandit.means.argmax()
def run(use):
    mine = {"kind": "custom", "use": use, "tau": 9}
    policies = {"a": mine, "b": {"kind": "klucb", "restart_on": "glr"}}
    return ib.simulate(ib.Experiment(**BASE, policies=policies)).summary["mean"].round(9).tolist()
"""


def test_without_the_compiler_a_policy_can_be_debugged_and_gives_the_same_numbers():
    scope = {"__name__": "__main__", "STOP": False, "BASE": BASE | {"repetitions": 1}}
    exec(PLAIN, scope)
    script = f"STOP, BASE = True, {scope['BASE']}\n{PLAIN}\nprint(run(choose))\n"
    script += "run(lambda bandit, rng: np.random.randint(2))"
    done = subprocess.run(
        [sys.executable, "-c", script],
        input="p 1000 + bandit.step\nc\n",
        env=os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": str(ROOT / "src")},
        capture_output=True,
        text=True,
    )
    assert "1007" in done.stdout and str(scope["run"](scope["choose"])) in done.stdout
    assert "draws from a global generator" in done.stderr
