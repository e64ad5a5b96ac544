"""A user's program for release b114a63, with the numbers that it gave there. Never edit it.

It uses what that release added to docs/api.md, and writes into the working directory, which must
also be the home directory.
"""

import subprocess
from pathlib import Path

import numpy as np
import pandas as pd

import incentive_bandits as ib

EXPECTED = {
    "experiment": 158.017735253,
    "table2": 635.90676,
    "table3": 260.572153333,
    "figure2": 2099788.46558,
    "comparison": 5282.27178771,
}

FILES = {
    "mine.py": """
def choose(bandit, rng, rate):
    if rng.random() < rate:
        return bandit.counts.argmin()
    return bandit.ratings.argmax()
""",
    "mine.yaml": """
seed: 7
horizon: 300
repetitions: 6
environment: {kind: abrupt, means: [0.8, 0.5, 0.2], breakpoints: 2}
drift: {kind: linear, slope: 0.3}
agents_see: {last: 20}
policies:
  mine: {kind: custom, use: "mine.py:choose", tau: 40, parameters: {rate: 0.1}}
  relenting: {kind: frugal, relent: true}
""",
    "small.yaml": """
repetitions: 10
protocols:
  as_written:
    abrupt:
      policies:
        mine: {kind: custom, use: "mine.py:choose", tau: {c: 1}, parameters: {rate: 0.05}}
    continuous:
      policies:
        other: {kind: klucb, restart_every: {formula: paper}}
paper: {table2: {breakpoints: [2]}, table3: {budgets: [6]}, figure2: {}}
audit: {}
""",
}


def checksum(frame):
    """A sum of all the numbers, in which each has a weight of its own."""
    numbers = frame.to_numpy(float).ravel()
    return float(numbers @ np.linspace(1, 2, len(numbers)))


for file, text in FILES.items():
    Path(file).write_text(text)
command = "incentive-bandits reproduce --out out --cores 2 --config small.yaml"
subprocess.run(command.split(), check=True)

folder = Path("out/paper_figures")
for name in ("report.html", "verdict.txt", "comparison.pdf", "as_written/figure2_thesis.png"):
    assert (folder / name).is_file()
table2, table3, figure2 = (
    pd.read_csv(folder / f"as_written/{item}.csv") for item in ("table2", "table3", "figure2")
)
found = {
    "experiment": checksum(ib.simulate("mine.yaml").summary[["mean", "se"]]),
    "table2": checksum(table2[["regret_ucb1", "regret_mine", "compensation_mine_se"]]),
    "table3": checksum(table3.query("policy == 'other'")[["budget_6", "budget_6_se"]]),
    "figure2": checksum(figure2.query("policy == 'mine'")[["t", "mean", "se"]]),
    "comparison": checksum(pd.read_csv(folder / "comparison.csv")[["paper", "mean", "z"]]),
}
assert sorted(found) == sorted(EXPECTED), found
for name, number in EXPECTED.items():
    np.testing.assert_allclose(found[name], number, rtol=1e-9, err_msg=name)
print("all numbers match")
