"""With offsets from UTC, an hour is a real hour, and a day is the local one."""

import pandas as pd
import pytest


def log_at(times):
    """The arm a has the reward n at the nth time."""
    rows = [(time, arm, n) for n, time in enumerate(times) for arm in "ab"]
    return pd.DataFrame(rows, columns=["t", "arm", "r"])


@pytest.mark.parametrize("start", ["2023-03-12 05:20Z", "2023-11-05 04:20Z"])
@pytest.mark.parametrize(
    ("form", "stated"),
    [
        (None, False),
        ("%Y-%m-%dT%H:%M:%S.%f%z", False),
        ("%Y%m%dT%H%M%S%z", False),
        ("%d %b %Y %I:%M %p GMT%z", False),
        ("%a %b %d %H:%M:%S %z %Y", False),
        ("%d/%b/%Y:%H:%M:%S %z", True),
    ],
)
def test_a_change_of_the_clocks_neither_merges_nor_skips_an_hour(start, form, stated, read_log):
    times = pd.date_range(start, periods=4, freq="h").tz_convert("America/New_York")
    frame = log_at(times.strftime(form) if form else times)
    log = read_log(frame, period="hour", time_format=form if stated else None)
    assert (log.means["a"], log.table.starts.tolist()) == ([0, 1, 2, 3], [1, 2, 3, 4])
    assert not log.warning


MIXED = ["2024-05-01T23:10Z", "2024-05-02T05:20+05:30", "2024-05-02T05:40+05:30"]
MIXED += ["2024-05-02T00:50Z", "2024-05-01T18:05-07:00", "2024-05-02T01:59Z"]


@pytest.mark.parametrize("objects", [False, True])
def test_mixed_zones_share_their_hours_and_keep_their_days(objects, read_log):
    frame = log_at(map(pd.Timestamp, MIXED) if objects else MIXED)
    assert read_log(frame, period="hour").means["a"] == [0.5, 2.5, 4.5]
    days = read_log(frame, period="day")
    assert days.means["a"] == [(0 + 4) / 2, (1 + 2 + 3 + 5) / 4]
    assert "(-07:00, +00:00, +05:30)" in days.notice


def test_one_zone_keeps_its_own_hours(read_log):
    times = [f"2024-05-02T{clock}+05:30" for clock in ("05:20", "05:40", "06:10")]
    log = read_log(log_at(times), period="hour")
    assert log.means["a"] == [0.5, 2] and "UTC" not in log.notice


def test_the_end_of_a_span_is_not_an_offset(read_log):
    times = ["2024-05-02 22:00-23:00", "2024-05-02 23:00-00:00", "2024-05-03 00:00-01:00"]
    log = read_log(log_at(times), period="hour")
    assert log.table.starts.tolist() == [1, 2, 3] and "UTC" not in log.notice


@pytest.mark.parametrize(
    ("zones", "doubt"), [((" CEST", " CET"), "CEST, CET"), (("+02:00", ""), "no offset")]
)
def test_no_offset_is_guessed_in_silence(zones, doubt, read_log):
    log = read_log(log_at(f"2024-10-27 02:30{zone}" for zone in zones), period="hour")
    assert log.means["a"] == [0.5] and doubt in log.warning
