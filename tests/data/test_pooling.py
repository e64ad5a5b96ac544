"""Telling change from noise, on logs whose truth is known."""

import numpy as np
import pandas as pd
import pytest

from incentive_bandits.data.estimates.estimate import Estimate
from incentive_bandits.data.estimates.sample import sample_of
from incentive_bandits.data.resampling import resampled

LOGS = 50
DRAWS = {
    "clicks": lambda rng, means: rng.random(len(means)) < means,
    "rare clicks": lambda rng, means: rng.random(len(means)) < means / 50,
    "normal": lambda rng, means: rng.normal(means, 0.5),
    "skewed": lambda rng, means: (
        (rng.random(len(means)) < means / 5) * rng.lognormal(size=len(means))
    ),
}


def drawn(rng, means, draw="clicks", events=50):
    """`means` is [period, arm]."""
    cells = np.repeat(np.arange(means.size), rng.poisson(events, means.size))
    period, arm = np.divmod(cells, means.shape[1])
    return pd.DataFrame({"t": period, "arm": arm, "r": DRAWS[draw](rng, means.flat[cells])})


def steady(periods=30, arms=5):
    return np.tile(np.linspace(0.3, 0.6, arms), (periods, 1))


def pooled(log):
    """The pooled means, without the reader, which would take most of the time."""
    arms, periods = log["arm"].max() + 1, log["t"].max() + 1
    cells, rewards = (log["arm"] * periods + log["t"]).to_numpy(), log["r"].to_numpy(float)
    sample = sample_of(cells, rewards, np.ones(len(log)), (arms, periods), "events")
    return Estimate(sample, np.arange(periods), pool=True, gaps="hold").means(sample.totals)[1]


def changes(rows):
    """The period and the arm of each."""
    return (np.argwhere(np.diff(rows, axis=0)) + np.array([1, 0])).tolist()


@pytest.mark.parametrize("draw", DRAWS)
@pytest.mark.parametrize("shape", [(7, 34), (60, 3)])
@pytest.mark.slow
def test_a_steady_log_comes_out_flat(draw, shape):
    rng = np.random.default_rng(0)
    tables = [pooled(drawn(rng, steady(*shape), draw)) for _ in range(LOGS)]
    assert sum(not changes(table) for table in tables) >= 0.9 * LOGS


@pytest.mark.parametrize("draw", ["clicks", "normal"])
def test_a_jump_is_found_to_within_a_period(draw):
    rng, found = np.random.default_rng(0), 0
    for _ in range(LOGS):
        means, start = steady(), rng.integers(3, 28)
        means[start:, 1] += 0.3
        seen = changes(pooled(drawn(rng, means, draw)))
        found += seen in ([[start + error, 1]] for error in (-1, 0, 1))
    assert found >= 0.9 * LOGS


@pytest.mark.parametrize("draw", DRAWS)
def test_the_reader_pools_in_the_same_way(read_log, draw):
    means = steady()
    means[15:, 1] += 0.3
    log = drawn(np.random.default_rng(0), means, draw)
    assert read_log(log, pool=True).table.rows.tolist() == pooled(log).tolist()


def test_the_same_difference_counts_only_with_enough_events(read_log):
    def means(trials):
        rows = [f"{t},a,{(5 if t == 20 else 4) * trials // 10},{trials}" for t in range(40)]
        rows += [f"{t},b,0,{trials}" for t in range(40)]
        return read_log("\n".join(rows), "t,arm,r,n", trials="n", pool=True).means["a"]

    assert means(10) == [161 / 400] * 40
    assert means(10_000) == [0.4] * 20 + [0.5] + [0.4] * 19


def test_pooling_weights_periods_by_their_events_and_bridges_gaps(read_log):
    log = read_log("1,a,1\n1,a,1\n1,a,0\n1,b,1\n2,b,0\n3,a,0\n3,b,0", pool=True)
    assert log.means == {"a": [0.5] * 3, "b": [1 / 3] * 3}


@pytest.mark.parametrize("draw", ["clicks", "normal"])
def test_the_warning_comes_when_noise_explains_most_changes(read_log, draw):
    rng, moving = np.random.default_rng(0), steady()
    moving[15:] += 0.3
    assert read_log(drawn(rng, steady(), draw), gaps="hold").noisy
    assert read_log(drawn(rng, moving, draw, events=2), gaps="hold").noisy
    assert not read_log(drawn(rng, moving, draw)).noisy
    assert not read_log(drawn(rng, steady(), draw), pool=True).noisy


@pytest.mark.slow
def test_replicates_are_pooled_too(read_log):
    rng = np.random.default_rng(0)
    table = read_log(drawn(rng, steady()), pool=True).table
    replicates = [resampled(table, rng) for _ in range(200)]
    assert sum(not changes(replicate.rows) for replicate in replicates) >= 180
    means = table.rows[0]
    spread = np.std([replicate.rows.mean(axis=0) for replicate in replicates], axis=0)
    assert spread == pytest.approx(np.sqrt(means * (1 - means) / 1500), rel=0.15)


def test_ties_are_weighted_by_events_and_follow_the_gaps(read_log):
    rows = "1,a,52,100\n1,b,150,300\n1,c,10,100\n2,a,900,1000\n2,c,10,100"
    versions = read_log(rows, "t,arm,r,n", trials="n", gaps="hold").table.estimate.versions()
    assert versions.tied == pytest.approx(np.array([[0.505, 0.505, 0.1], [0.9, 0.5, 0.1]]))
