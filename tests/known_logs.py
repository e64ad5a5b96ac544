"""Logs drawn from known means, and how `compare` fares on them. benchmarks/compare.py shares it."""

from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np
import pandas as pd

from incentive_bandits.experiments.ranking.contests import Contest, Contests
from incentive_bandits.experiments.ranking.standings import Standings
from incentive_bandits.model.environments import Table
from incentive_bandits.model.simulation import simulate_run

PERIODS, STEPS_PER_PERIOD, TRUE_REPETITIONS = 10, 100, 4096
DRIFT = {"kind": "linear", "slope": 0.4}
TIME = np.arange(PERIODS)[:, None]
MEANS = {
    "equal arms": np.full((PERIODS, 3), 0.3),
    "two best arms tie": np.tile([0.5, 0.5, 0.2], (PERIODS, 1)),
    "close arms": np.tile([0.5, 0.45, 0.4], (PERIODS, 1)),
    "rare clicks": np.tile(np.linspace(0.01, 0.03, 12), (PERIODS, 1)),
    "a jump": np.where(TIME < PERIODS // 2, [0.6, 0.4, 0.3], [0.3, 0.4, 0.6]),
    "a small jump": np.where(TIME < PERIODS // 2, [0.5, 0.4, 0.3], [0.4, 0.5, 0.3]),
    "a rising arm": np.where(TIME < PERIODS // 2, [0.5, 0.2], [0.5, 0.8]),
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
    """The rankings of so many logs, with each scheme's cost on the true means as `truth`.

    The index says which versions of the means the intervals cover: `all`, or the `given` one.
    """
    starts = 1 + STEPS_PER_PERIOD * np.arange(len(means))
    truth, known, rankings = Table(kind="table", starts=starts, rows=means), {}, []
    for seed in range(100, 100 + logs):
        log = write_log(folder / "log.csv", means, events, np.random.default_rng(seed)) | keys
        settings = {"seed": seed, "repetitions": 128, "environment": log, "drift": DRIFT}
        contest, costs = Contests(settings).each[0], {}
        for entry in contest.entries:
            if (key := repr(entry.run.policy)) not in known:
                run = replace(entry.run, environment=truth, seed=0, repetitions=TRUE_REPETITIONS)
                outcome = simulate_run(run)
                known[key] = (outcome.total("pseudo_regret") + outcome.total("compensation")).mean()
            costs[entry.name] = known[key]
        for versions, ranking in _rankings(contest).items():
            true_costs = ranking["policy"].map(costs)
            rankings.append(ranking.assign(versions=versions, log=seed, truth=true_costs))
    return pd.concat(rankings).set_index("versions")


def _rankings(contest: Contest) -> dict[str, pd.DataFrame]:
    """The ranking that `compare` gives, and what it would be without the log's other versions."""
    outcomes = [[simulate_run(p.run) for p in contest.points(entry)] for entry in contest.entries]
    given = [own[:1] + own[len(contest.versions) :] for own in outcomes]
    return {
        "all": Standings.of(contest, chain(*outcomes)).rows,
        "given": Standings.of(replace(contest, versions=contest.versions[:1]), chain(*given)).rows,
    }


def record(rankings: pd.DataFrame) -> dict[str, float]:
    """The share of intervals that cover the truth, their median width, and counts of logs."""
    rankings = rankings.reset_index(drop=True)
    logs = rankings.groupby("log")
    best = rankings[rankings["truth"] == logs["truth"].transform("min")]
    kept, crowned = best.groupby("log")["may_be_best"].any(), logs["may_be_best"].sum() == 1
    return {
        "covered": rankings["truth"].between(rankings["cost_low"], rankings["cost_high"]).mean(),
        "width": (rankings["cost_high"] - rankings["cost_low"]).median(),
        "best ruled out": int((~kept).sum()),
        "right winners": int((crowned & kept).sum()),
        "wrong winners": int((crowned & ~kept).sum()),
    }
