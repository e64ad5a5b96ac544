"""The statistics of `compare`: first on made-up costs, and then on logs whose truth is known."""

import numpy as np
import pytest
from known_logs import DRIFT, MEANS, judged, record, write_log

import incentive_bandits as ib
from incentive_bandits.experiments.ranking.intervals import (
    Estimate,
    may_be_cheapest,
    student_quantile,
)


def simulated(rng, mean, resampled=(), sd=10):
    return Estimate.of([rng.normal(mean, sd, 200)], [rng.normal(m, sd, 15) for m in resampled])


@pytest.mark.parametrize(
    ("tail", "freedom", "tabled"), [(0.025, 31, 2.0395), (0.025, 49, 2.0096), (0.001, 40, 3.3069)]
)
def test_students_quantile(tail, freedom, tabled):
    assert student_quantile(tail, freedom) == pytest.approx(tabled, abs=2e-3)


def test_without_a_log_the_interval_covers_19_times_in_20():
    rng = np.random.default_rng(1)
    low, high = np.transpose([simulated(rng, 100).interval() for _ in range(2000)])
    assert np.mean((low < 100) & (high > 100)) == pytest.approx(0.95, abs=0.015)


def test_the_interval_includes_the_logs_error_and_not_the_resamples_own():
    rng = np.random.default_rng(1)
    spread = rng.standard_normal(50)
    spread = (spread - spread.mean()) / spread.std(ddof=1)
    exact = np.array([100.0]), np.zeros(1), 200
    low, high = Estimate(*exact, 100 + 5 * spread, 0).interval()
    assert (100 - low, high - 100) == pytest.approx([2.01 * 5 * 1.2**0.5] * 2, rel=0.01)
    assert Estimate(*exact, 100 + 5 * spread, 31).interval() == pytest.approx((100, 100))


def test_a_lead_that_pooling_takes_away_wins_nothing():
    def exactly(as_given, pooled):
        return Estimate.of(
            [np.full(40, as_given), np.full(40, pooled)], [np.full(6, as_given)] * 50
        )

    chaser, steady, poor = exactly(50, 30), exactly(60, 20), exactly(70, 40)
    assert (steady.mean, steady.interval()) == (60, (20, 60))
    assert may_be_cheapest([chaser, steady, poor]) == [True, True, False]


def test_an_error_that_schemes_share_does_not_hide_their_difference():
    rng = np.random.default_rng(1)
    shared = rng.normal(0, 30, 50)
    cheap, dear = simulated(rng, 100, 100 + shared), simulated(rng, 115, 115 + shared)
    assert dear.interval()[0] < cheap.mean
    assert may_be_cheapest([dear, cheap]) == [False, True]
    unrelated = simulated(rng, 115, 115 + rng.permutation(shared))
    assert may_be_cheapest([unrelated, cheap]) == [True, True]


def test_among_many_equals_each_is_kept_19_times_in_20():
    rng = np.random.default_rng(1)
    kept = np.array([may_be_cheapest([simulated(rng, 100) for _ in range(13)]) for _ in range(300)])
    assert 0.95 <= kept.mean() < 1 and kept.sum(axis=1).min() > 1


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("name", "logs"), [("equal arms", 6), ("a small jump", 30), ("a jump", 6)])
def test_on_small_logs_the_intervals_cover_and_the_best_scheme_is_kept(name, logs, tmp_path):
    """Equal arms need the version with ties, and a small jump needs the unpooled one.

    A log that hides its small jump spoils half of its intervals at once, so that case needs many.
    """
    rankings = judged(tmp_path, MEANS[name], events=50, logs=logs, pool=True)
    found, given = record(rankings.loc["all"]), record(rankings.loc["given"])
    assert found["covered"] >= 0.9 and found["best ruled out"] == 0
    if name == "equal arms":
        assert found["right winners"] == found["wrong winners"] == 0
    if name == "a jump":  # Caution alone would pass the above.
        assert found["width"] <= 1.4 * given["width"]
        poor = rankings.loc["all"].query("truth > 2 * truth.min()")
        assert poor["may_be_best"].mean() < 0.2
    else:
        assert given["covered"] < 0.9


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_large_log_names_a_scheme_that_has_a_clear_lead(tmp_path):
    """On the true means, d_thompson costs about 42 and the next scheme about 55."""
    log = write_log(tmp_path / "l.csv", MEANS["a rising arm"], 5000, np.random.default_rng(1))
    settings = {"seed": 1, "repetitions": 1024, "environment": log | {"pool": True}}
    ranking = ib.compare(settings | {"drift": DRIFT}).ranking
    assert ranking.loc[ranking["may_be_best"], "policy"].tolist() == ["d_thompson"]
