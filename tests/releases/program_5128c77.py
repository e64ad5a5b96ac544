"""A user's program for release 5128c77, with the numbers that it gave there. Never edit it.

It uses all that the release's docs/api.md offered, and writes into the working directory, which
must also be the home directory.
"""

import os
import pickle
import subprocess
from pathlib import Path

import numba
import numpy as np
import pandas as pd

import incentive_bandits as ib

# The name of a function's module is among the settings that decide the random streams. The release
# hung on this import, so AS_IMPORT comes from running the file there under its module's name.
AS_IMPORT = {
    "array": 175.573167705,
    "cusum": 82.406615953,
    "frugal": 23.5220733983,
    "glr": 35.9632047714,
    "halves": 101.94909345,
    "own": 84.3840928421,
    "range": 174.325647992,
    "series": 234.323590658,
    "curves": 1420073.17255,
    "totals": 802378.973233,
    "trace": 33990.9908228,
    "plain": 4.1642021357,
    "rule": 93.3116589518,
}
AS_SCRIPT = {
    "array": 171.662520245,
    "cusum": 83.0815405143,
    "frugal": 20.582188529,
    "glr": 38.4624570997,
    "halves": 101.879828348,
    "own": 86.3474185698,
    "range": 172.917436266,
    "series": 236.977630521,
    "curves": 1420746.70686,
    "totals": 802525.099061,
    "trace": 33986.2428296,
    "plain": 4.1642021357,
    "rule": 93.3116589518,
}
FROM_COMMANDS = {
    "epsilon_greedy": 204.705678667,
    "rule": 93.3116589518,
    "thompson": 211.15006,
    "ucb1": 315.736114667,
}

FILES = {
    "shop/__init__.py": "",
    "shop/rates.py": "EXPLORE = 0.25\n",
    "shop/rule.py": """
from .rates import EXPLORE
def choose(bandit, rng):
    return rng.integers(0, bandit.arms) if rng.random() < EXPLORE else bandit.means.argmax()
""",
    "sales.csv": """Date,Product,Bought
2024-01-05,boots,yes
2024-01-06,boots,no
2024-01-20,sandals,no
2024-02-02,boots,no
2024-02-11,sandals,yes
""",
    "shop.yaml": """
seed: 7
repetitions: 3
environment:
  {kind: log, path: sales.csv, time: Date, arm: Product, reward: Bought, period: month,
   steps_per_period: 30}
policies: {rule: {kind: custom, use: "shop/rule.py:choose", restart_on: glr}}
""",
    "small.yaml": """
protocols: [as_published]
paper: {table3: {budgets: [3]}}
audit: {}
beyond: false
""",
}


@numba.njit
def draw(rng, mean, count):
    return rng.normal(mean, 1 / (count + 1)) + 0.01 * rng.beta(2.0, 2.0)


def choose(bandit: ib.Bandit, rng, stay=False):
    if stay and bandit.paid == 0 and bandit.n > 4 and bandit.step < bandit.batch / 2:
        return bandit.means.argmax()
    draws = np.zeros(bandit.arms)
    for arm in range(bandit.arms):
        draws[arm] = draw(rng, bandit.means[arm], bandit.counts[arm])
    return draws.argmax()


def learn(bandit, arm, feedback, patience=3.0):
    bandit.memory[0, arm] += feedback - bandit.paid < 0.3
    if bandit.memory[0, arm] >= patience:
        bandit.memory[0, arm] = 0
        bandit.clear[arm] = True
    if bandit.step == 70:
        bandit.clear[:] = True


def squared(compensation, slope):
    return slope * min(compensation, 1.0) ** 2


def checksum(frame):
    """A sum of all the numbers, in which each has a weight of its own."""
    numbers = np.nan_to_num(frame.to_numpy(float).ravel())
    return float(numbers @ np.linspace(1, 2, len(numbers)))


def by_policy(summary):
    return {name: checksum(rows[["mean", "se"]]) for name, rows in summary.groupby("policy")}


def compare(found, expected):
    assert sorted(found) == sorted(expected), found
    for name in expected:
        np.testing.assert_allclose(found[name], expected[name], rtol=1e-9, err_msg=name)


def from_python():
    own = {"kind": "custom", "use": ib.Policy(choose, learn, memory=1), "tau": 40}
    experiment = ib.Experiment(
        seed=2,
        horizon=200,
        repetitions=260,
        environment=pd.DataFrame({"t": [1, 90], "a": [0.9, 0.1], "b": [0.4, 0.6]}),
        drift={"kind": "custom", "use": squared, "parameters": {"slope": 0.5}},
        policies={
            "own": own | {"parameters": {"stay": True, "patience": 2}},
            "frugal": "frugal",
            "glr": {"kind": "klucb", "restart_on": {"kind": "glr", "scope": "global"}},
            "cusum": {"kind": "ucb1", "restart_on": {"kind": "cusum", "warm_up": 10}},
            "halves": {
                "kind": "ucb1",
                "restart_on": {"kind": "halves", "window": 10, "forced": 0.1},
            },
            "array": {"kind": "thompson", "gamma": np.array([0.9, 0.99])},
            "range": {"kind": "swucb", "tau": range(10, 30, 10)},
            "series": {"kind": "epsilon_greedy", "restart_every": pd.Series([50, None])},
        },
    )
    results: ib.Results = ib.simulate(experiment, progress=True, cores=2)
    assert "frugal" in results._repr_html_()
    traced = ib.trace(experiment, "own")
    totals = ["repetition", "compensation", "pseudo_regret", "feedback_regret"]
    return by_policy(results.summary[["policy", "metric", "mean", "se", "repetitions"]]) | {
        "curves": checksum(results.curves[["t", "mean", "se"]]),
        "totals": checksum(results.totals[totals]),
        "trace": checksum(traced[["t", "arm", "compensation", "reward", "bias", "feedback"]]),
    }


def from_an_array():
    settings = {"seed": 3, "horizon": 3, "repetitions": 9, "policies": {"plain": "ucb1"}}
    means = np.array([[0.2, 0.7], [0.3, 0.6], [0.8, 0.1]])
    Path("plain.yaml").write_text(f"{settings | {'environment': {'kind': 'abrupt'}}}")
    try:
        ib.simulate("~/plain.yaml")
    except ib.InputError as error:
        assert "breakpoints" in str(error)
    else:
        raise AssertionError("an environment without its breakpoints was accepted")
    experiment = ib.Experiment(**settings, environment={"kind": "table", "path": means})
    return by_policy(ib.simulate(experiment).summary)


def from_a_file():
    results = ib.simulate(pickle.loads(pickle.dumps(ib.Experiment.from_file("~/shop.yaml"))))
    assert results.plot().axes
    results.save("~/saved")
    assert Path("saved/summary.html").is_file()
    return by_policy(ib.load_results("~/saved").summary)


def from_commands():
    def status(line, **variables):
        return subprocess.call(["incentive-bandits", *line.split()], env=os.environ | variables)

    assert status("run shop.yaml --out debugged --cores 2", NUMBA_DISABLE_JIT="1") == 0
    assert status("run small.yaml --out debugged") == 2
    assert status("reproduce --out paper --cores 2 --smoke --config small.yaml") == 0
    files = ["debugged/summary.csv", "paper/paper_figures/comparison.csv"]
    return by_policy(pd.concat(map(pd.read_csv, files)))


Path("shop").mkdir()
for file, text in FILES.items():
    Path(file).write_text(text)
expected = AS_SCRIPT if __name__ == "__main__" else AS_IMPORT
compare(from_python() | from_an_array() | from_a_file(), expected)
if __name__ == "__main__":  # The commands run in processes of their own, so once is enough.
    compare(from_commands(), FROM_COMMANDS)
print("all numbers match")
