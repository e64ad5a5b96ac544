"""A user's program for release 0c113d2, with the numbers that it gave there. Never edit it.

It uses what that release added to docs/api.md, and writes into the working directory, which must
also be the home directory.
"""

import subprocess
from pathlib import Path

import numpy as np
import pandas as pd

import incentive_bandits as ib

FROM_PYTHON = {
    "frame": 104.718964385,
    "parquet": 104.718964385,
    "excel": 104.718964385,
    "ranking": 192.88856682,
}
FROM_COMMANDS = {
    "ranking": 192.88856682,
    "table2": 330.566444,
    "oracle": 649.936,
    "lifetime": 8500.38540003,
}

RANKING = ["pseudo_regret", "compensation", "cost"]
FILES = {
    "mine.py": """
def choose(bandit, rng):
    return (bandit.means + 1 / (1 + bandit.counts)).argmax()
""",
    "mine.yaml": """
seed: 7
horizon: 150
repetitions: 6
environment: {kind: abrupt, means: [0.8, 0.5, 0.2], breakpoints: 1}
policies: {mine: {kind: custom, use: "mine.py:choose", tau: 40}}
""",
    "small.yaml": """
protocols: {as_written: {abrupt: {policies: {ducb: {xi: 0.8}}}}}
paper: {table2: {breakpoints: [2]}}
audit: {oracle: {}, lifetime: {horizons: [100, 200], repetitions: 2}}
beyond: false
""",
}


def checksum(frame):
    """A sum of all the numbers, in which each has a weight of its own."""
    numbers = np.nan_to_num(frame.to_numpy(float).ravel())
    return float(numbers @ np.linspace(1, 2, len(numbers)))


def compare(found, expected):
    assert sorted(found) == sorted(expected), found
    for name in expected:
        np.testing.assert_allclose(found[name], expected[name], rtol=1e-9, err_msg=name)


def ranked(ranking):
    """The short list may change, so only the user's policy and the paper's UCB1 are checked."""
    return checksum(ranking.set_index("policy").loc[["mine", "ucb1"], RANKING])


def from_python():
    rng = np.random.default_rng(5)
    log = pd.DataFrame(
        {
            "day": pd.date_range("2024-01-01", periods=4).repeat(100),
            "arm": ["a", "b"] * 200,
            "click": (rng.random(400) < np.tile([0.7, 0.3], 200)).astype(int),
        }
    )
    log.to_parquet("log.parquet")
    log.to_excel("log.xlsx", index=False)
    columns = {"kind": "log", "time": "day", "arm": "arm", "reward": "click", "period": "day"}
    found = {}
    for name, path in (("frame", log), ("parquet", "log.parquet"), ("excel", "log.xlsx")):
        experiment = ib.Experiment(
            seed=3,
            repetitions=5,
            environment=columns | {"path": path, "steps_per_period": 40, "pool": True},
            drift={"kind": "linear", "slope": 0.4},
            agents_see=["policy", "all", {"last": 10}],
            policies={"probing": {"kind": "frugal", "probing": True}, "plain": "frugal"},
        )
        found[name] = checksum(ib.simulate(experiment).summary[["mean", "se"]])
    comparison: ib.Comparison = ib.compare("mine.yaml", cores=2)
    assert comparison.verdict.endswith(".") and comparison.plot().axes
    comparison.save("ranked")
    for name in ("ranking.html", "ranking.png", "ranking.pdf", "means.png", "means.pdf"):
        assert Path("ranked", name).is_file()
    return found | {"ranking": ranked(comparison.ranking)}


def from_commands():
    for line in (
        "compare mine.yaml --out by_command --cores 2",
        "reproduce --out paper --cores 2 --smoke --config small.yaml",
    ):
        subprocess.run(["incentive-bandits", *line.split()], check=True)
    folder = Path("paper/paper_figures")
    for name in ("report.html", "README.md", "as_written/table2.tex", "audit/lifetime.pdf"):
        assert (folder / name).is_file()
    table = pd.read_csv(folder / "as_written/table2.csv")
    lifetime = pd.read_csv(folder / "audit/lifetime.csv").query("policy == 'frugal_probing'")
    return {
        "ranking": ranked(pd.read_csv("by_command/ranking.csv")),
        "table2": checksum(table[["breakpoints", "regret_ducb", "compensation_swucb_se"]]),
        "oracle": checksum(pd.read_csv(folder / "audit/oracle.csv")[["reported", "oracle"]]),
        "lifetime": checksum(lifetime[["horizon", "mean", "se", "exponent"]]),
    }


for file, text in FILES.items():
    Path(file).write_text(text)
compare(from_python(), FROM_PYTHON)
if __name__ == "__main__":  # The commands run in processes of their own, so once is enough.
    compare(from_commands(), FROM_COMMANDS)
print("all numbers match")
