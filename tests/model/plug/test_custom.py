"""Users' own policies and drifts."""

import math
import random

import numba
import numpy as np
import pytest
from helpers import BASE, EXAMPLES, make_run, traced

import incentive_bandits as ib
from incentive_bandits.model.run import Run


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
