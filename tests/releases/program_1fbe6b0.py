"""A user's program for release 1fbe6b0, with the numbers that it gave there. Never edit it.

It uses all that the release's docs/api.md offered, and writes into the working directory.
"""

import json
import math
import subprocess
import zipfile
from pathlib import Path

import numba
import pandas as pd

import incentive_bandits as ib

# The name of a function's module is among the settings that decide the random streams.
AS_IMPORT = {
    "python ducb": 133.947516353,
    "python epsilon": 230.225490529,
    "python greedy": 244.066212519,
    "python mine": 88.2106608058,
    "python swucb": 126.220612166,
    "python thompson": 1296.33642968,
    "python ucb1": 374.068987249,
    "curves": 41913.9103242,
    "last compensation": 7.47147032152,
    "last pseudo_regret": 22.8,
    "last feedback_regret": 16.0441775662,
    "trace": 7564.31649607,
    "file rule": 258.710336897,
}
AS_SCRIPT = {
    "python ducb": 135.577527641,
    "python epsilon": 222.957449783,
    "python greedy": 242.941644245,
    "python mine": 84.3844243103,
    "python swucb": 127.95381894,
    "python thompson": 1316.9320959,
    "python ucb1": 377.848787827,
    "curves": 41797.0820848,
    "last compensation": 2.40454431526,
    "last pseudo_regret": 16.4,
    "last feedback_regret": 15.6220440722,
    "trace": 7559.43952343,
    "file rule": 258.710336897,
    "command restarted": 96.026800777,
    "command table2 ducb": 302.515751,
    "command table2 swucb": 226.896388,
    "command table2 ucb1": 203.0998,
}
found = {}


@numba.njit
def bonus(n, count):
    return math.sqrt(math.log(n + 1) / (count + 1))


def choose(bandit: ib.Bandit, rng, weight, patience=3.0):
    if bandit.step <= bandit.arms or bandit.step == bandit.batch:
        return rng.integers(0, bandit.arms)
    best, best_score = 0, -math.inf
    for arm in range(bandit.arms):
        score = bandit.means[arm] + weight * bonus(bandit.n, bandit.counts[arm])
        score += rng.normal(0.0, 0.01) - rng.beta(1.0, 9.0) * (bandit.memory[0, arm] > patience)
        if score > best_score:
            best, best_score = arm, score
    return best


def learn(bandit, arm, feedback):
    bandit.memory[0, arm] += feedback < 0.5


def grateful(compensation, strength=0.5):
    return strength * math.sqrt(compensation)


def record(name, summary):
    """One number for each policy, in which every run and metric has a weight of its own."""
    for policy, rows in summary.groupby("policy"):
        values = (rows["mean"] + rows["se"]).tolist()
        found[f"{name} {policy}"] = sum(place * value for place, value in enumerate(values, 1))


def command(*arguments):
    return subprocess.run(["incentive-bandits", *arguments], check=False).returncode


# An experiment from Python, with a policy and a drift of our own.
mine = {"kind": "custom", "use": ib.Policy(choose, learn, memory=1), "restart_every": 50}
experiment = ib.Experiment(
    seed=1,
    horizon=120,
    repetitions=300,
    environment={"kind": "abrupt", "means": [0.9, 0.5, 0.1], "breakpoints": 2},
    drift={"kind": "custom", "use": grateful, "parameters": {"strength": 0.3}},
    projection="clip",
    policies={
        "mine": mine | {"parameters": {"weight": 0.5}, "gamma": 0.95},
        "ucb1": {"kind": "ucb1", "exploration": [1, 2]},
        "ducb": {"kind": "ducb", "gamma": {"c": 15}},
        "swucb": {"kind": "swucb", "tau": {"c": 1}, "xi": 0.5},
        "epsilon": {"kind": "epsilon_greedy", "c": 2},
        "thompson": {"kind": "thompson", "posterior": ["beta", "gaussian", "inverse_count"]},
        "greedy": "greedy",
    },
)
results = ib.simulate(experiment, progress=False)
assert isinstance(results, ib.Results)
record("python", results.summary)
assert list(results.summary)[:5] == ["policy", "metric", "mean", "se", "repetitions"]
assert list(results.curves)[:5] == ["policy", "metric", "t", "mean", "se"]
found["curves"] = float(results.curves["mean"].sum())
totals = results.totals.query("policy == 'mine' and repetition == 299")
for metric in ("compensation", "pseudo_regret", "feedback_regret"):
    found[f"last {metric}"] = totals[metric].item()
steps = ib.trace(experiment, "mine")
assert list(steps) == ["t", "arm", "compensation", "reward", "bias", "feedback"]
found["trace"] = float(steps.to_numpy().sum())

# An experiment file, with a table of means and a bare function in a file.
Path("means.csv").write_text("t,first,second\n1,0.9,0.2\n41,0.1,0.6\n")
Path("rule.py").write_text(
    "def mostly_greedy(bandit, rng):\n"
    "    return bandit.counts.argmin() if rng.random() < 0.2 else bandit.means.argmax()\n"
)
Path("table.yaml").write_text(
    "seed: 7\nhorizon: 80\nrepetitions: 5\ncurve_points: 8\n"
    "environment: {kind: table, path: means.csv}\n"
    "noise: {kind: gaussian, sd: 0.5}\n"
    "drift: {kind: saturating, slope: [0, 0.4], cap: 0.25}\n"
    "policies: {rule: {kind: custom, use: 'rule.py:mostly_greedy', tau: 20}}\n"
)
results = ib.simulate(ib.Experiment.from_file("table.yaml"))
record("file", results.summary)
results.plot().savefig("plot.png")
results.save("saved")
assert ib.load_results("saved").summary.equals(results.summary)
assert {path.name for path in Path("saved").iterdir()} >= {
    *("summary.csv", "summary.html", "summary.md", "summary.tex", "curves.csv", "curves.pdf"),
    *("curves.png", "totals.pdf", "totals.png", "resolved.yaml", "results.npz"),
}
with zipfile.ZipFile("saved/results.npz") as archive:
    assert "format_version" in json.loads(archive.read("header.json"))

try:
    ib.Experiment(seed=1, horizon=-1)
except ValueError as error:
    assert isinstance(error, ib.InputError)
else:
    raise AssertionError("bad settings were accepted")

if __name__ == "__main__":  # The commands run in processes of their own, so once is enough.
    Path("wave.yaml").write_text(
        "seed: 3\nhorizon: 90\nrepetitions: 4\nprojection: logistic\n"
        "environment: {kind: sinusoid, budget: 3, setting: 2}\n"
        "drift: {kind: linear, slope: 1}\n"
        "policies: {restarted: {kind: ucb1, restart_every: {formula: besbes}}}\n"
    )
    assert command("run", "wave.yaml", "--out", "wave") == 0
    assert command("run", "absent.yaml", "--out", "wave") == 2
    record("command", pd.read_csv("wave/summary.csv"))
    Path("small.yaml").write_text(
        "seed: 5\nprotocols: [as_written]\npaper: {table2: {breakpoints: [1]}}\naudit: {}\n"
    )
    flags = ["--out", "paper", "--cores", "1", "--smoke", "--config", "small.yaml"]
    assert command("reproduce", *flags) == 0
    record("command table2", pd.read_csv("paper/paper_figures/comparison.csv"))

expected = AS_SCRIPT if __name__ == "__main__" else AS_IMPORT
assert found.keys() == expected.keys(), found
for name, value in expected.items():
    assert math.isclose(found[name], value, rel_tol=1e-9), (name, found[name], value)
print("all numbers match")
