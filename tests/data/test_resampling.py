"""Bootstrap replicates of a log."""

import numpy as np
import pandas as pd
import pytest
from helpers import make_run

from incentive_bandits.data.resampling import resampled


def environment(read_log, rows, **settings):
    return read_log(
        pd.DataFrame(rows, columns=["t", "arm", "r", "n"][: len(rows[0])]), **settings
    ).table


def replicates(table, count=400):
    rng = np.random.default_rng(0)
    return np.array([resampled(table, rng).rows for _ in range(count)])


def test_only_a_log_has_replicates():
    assert resampled(make_run("ucb1").environment, np.random.default_rng(0)) is None


@pytest.mark.parametrize("events", [1, 2, 5, 100])
@pytest.mark.parametrize("binary", [True, False])
def test_replicates_vary_as_much_as_new_logs_would(read_log, events, binary):
    rng = np.random.default_rng(1)
    draw = (lambda: int(rng.random() < 0.5)) if binary else (lambda: rng.normal(3, 0.5))
    rows = [(t, arm, draw()) for t in range(3000 // events) for arm in "ab" for _ in range(events)]
    table = environment(read_log, rows)
    errors = replicates(table, 50) - table.rows
    assert np.sqrt((errors**2).mean()) == pytest.approx(0.5 / np.sqrt(events), rel=0.1)


def test_an_arm_with_one_event_is_not_certain(read_log):
    table = environment(read_log, [(1, "a", n % 2) for n in range(50)] + [(1, "b", 1)])
    assert replicates(table)[:, 0, 1].std() > 0.2


def test_averages_in_the_unit_range_count_as_shares_of_successes(read_log):
    table = environment(read_log, [(1, "a", 0.2, 10**10), (1, "b", 0.5, 100)], count="n")
    rows = replicates(table)[:, 0]
    assert rows.std(axis=0) == pytest.approx([0.4e-5, 0.05], rel=0.1)
    assert rows.mean(axis=0) == pytest.approx([0.2, 0.5], abs=0.01)


def test_other_averages_vary_as_their_rows_do(read_log):
    rng = np.random.default_rng(2)
    rows = [(t, arm, rng.normal(40, 8 / 10), 100) for t in range(300) for arm in "ab"]
    table = environment(read_log, rows, count="n")
    assert (replicates(table, 50) - table.rows).std() == pytest.approx(0.8, rel=0.1)


@pytest.mark.parametrize("gaps", ["hold", "skip"])
def test_a_replicate_has_the_logs_steps_and_gaps(read_log, gaps):
    cells = [(1, "a"), (1, "b"), (2, "a"), (5, "a"), (5, "b")]
    table = environment(read_log, [(*c, n / 20) for c in cells for n in range(20)], gaps=gaps)
    described = table.describe()
    replicate = resampled(table, np.random.default_rng(0))
    assert (replicate.starts.tolist(), replicate.names) == (table.starts.tolist(), table.names)
    assert replicate.rows.shape == table.rows.shape
    assert (replicate.rows[1, 1] == replicate.rows[0, 1]) == (gaps == "hold")
    assert table.describe() == described != replicate.describe()


def test_trials_are_resampled_as_attempts(read_log):
    table = environment(
        read_log, [(1, "a", 30, 300), (1, "a", 10, 100), (1, "b", 1, 2)], trials="n"
    )
    rates = replicates(table)[:, 0, 0]
    assert (rates.mean(), rates.std()) == pytest.approx((0.1, 0.015), rel=0.1)
