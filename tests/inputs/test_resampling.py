"""Bootstrap replicates of a log."""

import numpy as np
import pandas as pd
import pytest
from helpers import make_run

from incentive_bandits.inputs.resampling import resampled


def environment(folder, rows, **settings):
    frame = pd.DataFrame(rows)
    frame.set_axis(["t", "arm", "reward", "n"][: frame.shape[1]], axis=1).to_csv(folder / "l.csv")
    log = {"kind": "log", "path": str(folder / "l.csv"), "steps_per_period": 10}
    log |= {"time": "t", "arm": "arm", "reward": "reward"}
    return make_run(
        "ucb1", environment=log | settings, noise={"kind": "gaussian", "sd": 1}
    ).environment


def replicates(table, count=400):
    rng = np.random.default_rng(0)
    return np.array([resampled(table, rng).rows for _ in range(count)])


def test_only_a_log_has_replicates():
    assert resampled(make_run("ucb1").environment, np.random.default_rng(0)) is None


@pytest.mark.parametrize("events", [1, 2, 5, 100])
@pytest.mark.parametrize("binary", [True, False])
def test_replicates_vary_as_much_as_new_logs_would(tmp_path, events, binary):
    rng = np.random.default_rng(1)
    draw = (lambda: int(rng.random() < 0.5)) if binary else (lambda: rng.normal(3, 0.5))
    rows = [(t, arm, draw()) for t in range(3000 // events) for arm in "ab" for _ in range(events)]
    table = environment(tmp_path, rows)
    errors = replicates(table, 50) - table.rows
    assert np.sqrt((errors**2).mean()) == pytest.approx(0.5 / np.sqrt(events), rel=0.1)


def test_an_arm_with_one_event_is_not_certain(tmp_path):
    table = environment(tmp_path, [(1, "a", n % 2) for n in range(50)] + [(1, "b", 1)])
    assert replicates(table)[:, 0, 1].std() > 0.2


def test_averages_in_the_unit_range_count_as_shares_of_successes(tmp_path):
    table = environment(tmp_path, [(1, "a", 0.2, 10**10), (1, "b", 0.5, 100)], count="n")
    rows = replicates(table)[:, 0]
    assert rows.std(axis=0) == pytest.approx([0.4e-5, 0.05], rel=0.1)
    assert rows.mean(axis=0) == pytest.approx([0.2, 0.5], abs=0.01)


def test_other_averages_vary_as_their_rows_do(tmp_path):
    rng = np.random.default_rng(2)
    rows = [(t, arm, rng.normal(40, 8 / 10), 100) for t in range(300) for arm in "ab"]
    table = environment(tmp_path, rows, count="n")
    assert (replicates(table, 50) - table.rows).std() == pytest.approx(0.8, rel=0.1)


@pytest.mark.parametrize("gaps", ["hold", "skip"])
def test_a_replicate_has_the_logs_steps_and_gaps(tmp_path, gaps):
    cells = [(1, "a"), (1, "b"), (2, "a"), (5, "a"), (5, "b")]
    table = environment(tmp_path, [(*c, n / 20) for c in cells for n in range(20)], gaps=gaps)
    described = table.describe()
    replicate = resampled(table, np.random.default_rng(0))
    assert (replicate.starts.tolist(), replicate.names) == (table.starts.tolist(), table.names)
    assert replicate.rows.shape == table.rows.shape
    assert (replicate.rows[1, 1] == replicate.rows[0, 1]) == (gaps == "hold")
    assert table.describe() == described != replicate.describe()
