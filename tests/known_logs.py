"""Logs drawn from known means, and how `compare` fares on them. benchmarks/compare.py shares it."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import incentive_bandits as ib
from incentive_bandits.model.environments import Table
from incentive_bandits.model.simulation import simulate_run

PERIODS, STEPS_PER_PERIOD, TRUE_REPETITIONS = 10, 100, 4096
TIME = np.arange(PERIODS)[:, None]
MEANS = {
    "equal arms": np.full((PERIODS, 3), 0.3),
    "close arms": np.tile([0.5, 0.45, 0.4], (PERIODS, 1)),
    "rare clicks": np.tile(np.linspace(0.01, 0.03, 12), (PERIODS, 1)),
    "a jump": np.where(TIME < PERIODS // 2, [0.6, 0.4, 0.3], [0.3, 0.4, 0.6]),
    "a slow crossing": np.array([0.6, 0.45, 0.35]) + TIME * np.array([-0.025, 0, 0.025]),
}


def write_log(file: Path, means, events: int, rng: np.random.Generator) -> dict:
    """A row for each of `events` events of each arm in each period. Returns the environment."""
    time, arm = np.indices(means.shape).reshape(2, -1).repeat(events, axis=1)
    clicked = (rng.random(len(time)) < means[time, arm]).astype(int)
    pd.DataFrame({"period": time, "item": arm, "clicked": clicked}).to_csv(file, index=False)
    columns = {"time": "period", "arm": "item", "reward": "clicked"}
    return {"kind": "log", "path": str(file), "steps_per_period": STEPS_PER_PERIOD} | columns


def judged(folder: Path, means, events: int, logs: int, **keys) -> pd.DataFrame:
    """The rankings of so many logs, with each scheme's cost on the true means as `truth`."""
    starts = 1 + STEPS_PER_PERIOD * np.arange(len(means))
    truth, known, rankings = Table(kind="table", starts=starts, rows=means), {}, []
    for seed in range(100, 100 + logs):
        log = write_log(folder / "log.csv", means, events, np.random.default_rng(seed)) | keys
        drift = {"kind": "linear", "slope": 0.4}
        found = ib.compare({"seed": seed, "repetitions": 128, "environment": log, "drift": drift})
        costs = {}
        for entry in found._contests.each[0].entries:
            if (key := repr(entry.run.policy)) not in known:
                run = replace(entry.run, environment=truth, seed=0, repetitions=TRUE_REPETITIONS)
                outcome = simulate_run(run)
                known[key] = (outcome.total("pseudo_regret") + outcome.total("compensation")).mean()
            costs[entry.name] = known[key]
        rankings.append(found.ranking.assign(log=seed, truth=found.ranking["policy"].map(costs)))
    return pd.concat(rankings, ignore_index=True)


def record(rankings: pd.DataFrame) -> dict[str, float]:
    """The share of intervals that cover the truth, and counts of logs."""
    logs = rankings.groupby("log")
    best = rankings[rankings["truth"] == logs["truth"].transform("min")]
    kept, crowned = best.groupby("log")["may_be_best"].any(), logs["may_be_best"].sum() == 1
    return {
        "covered": rankings["truth"].between(rankings["cost_low"], rankings["cost_high"]).mean(),
        "best ruled out": int((~kept).sum()),
        "right winners": int((crowned & kept).sum()),
        "wrong winners": int((crowned & ~kept).sum()),
    }
