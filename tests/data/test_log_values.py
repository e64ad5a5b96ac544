"""A log's times, arms and rewards are read rightly, or the user is told."""

import pandas as pd
import pytest

from incentive_bandits import InputError

TWO = {"a": [1, 0], "b": [0, 1]}
# The last second of a period, and the first of the next, whatever the period.
TURN = pd.to_datetime(["2023-12-31 23:59:59", "2024-01-01 00:00:00"])
PERIODS = ["hour", "day", "week", "month", "quarter", "year"]


def at(first, second):
    return f"{first},a,1\n{first},b,0\n{second},a,0\n{second},b,1"


def rewarding(*cells):
    return "\n".join(f'1,arm {n},"{cell}"' for n, cell in enumerate(cells))


@pytest.mark.parametrize("period", PERIODS)
@pytest.mark.parametrize(
    "times",
    [
        *map(TURN.strftime, ["%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%d%H%M%S", "%Y%m%d%H%M%S000"]),
        *map(TURN.strftime, ["%Y%m%dT%H%M%SZ", "%Y-%m-%d %H:%M:%S+09:00", "%m/%d/%Y %I:%M %p"]),
        *(TURN.as_unit(unit).astype("int64") for unit in ("s", "ms", "us", "ns")),
        [45291.99999, 45292],
    ],
    ids=lambda times: str(times[0]),
)
def test_every_spelling_of_time_falls_in_its_period(read_log, times, period):
    log = read_log(at(*times), period=period)
    assert (log.means, log.table.starts.tolist(), log.warning) == (TWO, [1, 2], "")


@pytest.mark.parametrize(
    ("first", "second", "settings"),
    [
        (202312, 202401, {"period": "month"}),
        (2023, 2024, {"period": "year"}),
        ("2023-Q4", "Q1 2024", {"period": "quarter"}),
        ("2024-03-31", "2024-04-01", {"period": "quarter"}),
        (20231231, 202401010930, {"period": "day"}),
        (19691231, 19700101, {"period": "day"}),
        (31122023, "01012024", {"period": "day", "time_format": "%d%m%Y"}),
        (14102123, 14102200, {"period": "hour", "time_format": "%y%m%d%H"}),
        (2024010109, 2024020114, {"period": "hour", "time_format": "unix", "gaps": "skip"}),
        (0, 86400, {"period": "day", "time_format": "unix"}),
    ],
)
def test_other_dates(read_log, first, second, settings):
    log = read_log(at(first, second), **settings)
    assert (log.means, log.table.starts.tolist()) == (TWO, [1, 2])


@pytest.mark.parametrize("times", [(31122023, 1012024), (14101201, 14101202), (231231, 240101)])
def test_digits_in_another_order_are_refused(read_log, times):
    with pytest.raises(InputError, match=r"line 2: .* is not a date.*time_format"):
        read_log(at(*times), period="day")


@pytest.mark.parametrize("times", [(2312310930, 2401010930), ("0112202309", "0101202409")])
def test_digits_that_may_not_be_unix_time_are_warned_of(read_log, times):
    assert "time_format: '%" in read_log(at(*times), period="year", gaps="hold").warning


def test_one_bad_date_does_not_turn_the_rest_into_unix_time(read_log):
    with pytest.raises(InputError, match="line 6: the time '2024013209' is not a date"):
        read_log(at(2024010109, 2024020114) + "\n2024013209,a,1", period="month")


@pytest.mark.parametrize("period", ["day", "week", "month"])
@pytest.mark.parametrize("stray", ["1970-01-01", "2204-03-01"])
def test_a_stray_date_is_named(read_log, stray, period):
    rows = at("2024-03-01", "2024-03-02") + f"\n{stray},a,1"
    assert f"line 6: the time '{stray}'" in read_log(rows, period=period, gaps="hold").warning
    with pytest.raises(InputError, match=stray):
        read_log(rows, period=period)


def test_filling_in_is_counted_and_much_of_it_is_warned_of(read_log):
    full = [f"{t},{arm},1" for t in range(20) for arm in "abc"]
    little = read_log("\n".join(full[:-1]), gaps="hold")
    assert "Filled in 1 of the 60 means (2%)" in little.notice and not little.warning
    late = read_log("\n".join(row for n, row in enumerate(full) if n > 14 or n % 3), gaps="hold")
    assert "backwards with their first mean: 'a' for 5 of 20 periods (25%)" in late.warning
    thin = read_log("\n".join(row for n, row in enumerate(full) if n < 27 or n % 3), gaps="hold")
    assert "over half of the means of 'a'" in thin.warning
    assert (
        "30 of the 60 means (50%)"
        in read_log("\n".join(full[:15] + full[45:]), gaps="hold").warning
    )


@pytest.mark.parametrize("name", ["Total", "GRAND TOTAL", "NULL", "nan", "#N/A", "", "(not set)"])
def test_totals_and_missing_names_are_left_out(read_log, name):
    log = read_log(at(1, 2) + f"\nall dates,{name},9")
    assert log.means == TWO and f"Left out the rows of '{name}'" in log.notice


@pytest.mark.parametrize("name", ["None", "NA", "All", "a Total"])
def test_a_name_that_may_be_real_is_kept_with_a_warning(read_log, name):
    log = read_log(f"1,a,1\n1,{name},0")
    assert log.means[name] == [0] and f"'{name}' may stand for" in log.warning


def test_a_whole_number_is_one_arm_however_it_is_spelt(read_log):
    log = read_log("1,1,1\n1,1.0,0\n1,1.1,2\n1,1.10,3\n1,2.0,4")
    assert log.means == {"1": [0.5], "1.1": [2], "1.10": [3], "2.0": [4]}
    assert "Took '1' with and without decimals" in log.notice


def test_arms_are_chosen_by_name_or_by_their_events(read_log):
    rows, heading = "1,a,1,1\n1,a,1,1\n1,b,0,50\n1,c,1,9\n1,Total,1,61\n7,d,1,1", "t,arm,r,n"
    assert list(read_log(rows, heading, arms=2).means) == ["a", "b"]
    assert list(read_log(rows, heading, arms=2, trials="n").means) == ["b", "c"]
    log = read_log(rows, heading, arms=["Total", "a"])
    assert (list(log.means), log.warning) == (["Total", "a"], "")


def test_clicks_beside_impressions(read_log):
    rows, heading = '1,a,3,"2,000"\n1,a,1,2000\n1,b,1,10\n1,b,0,0', "t,arm,r,shown"
    assert read_log(rows, heading, trials="shown").means == {"a": [0.001], "b": [0.1]}
    assert "trials: shown" in read_log(rows, heading, count="shown").warning
    assert not read_log("1,a,0.5,8\n1,b,1,4", heading, count="shown").warning


@pytest.mark.parametrize(
    ("cells", "decimal", "values"),
    [
        (["50%", "7 %", "0"], None, [0.5, 0.07, 0]),
        (["12,5%", "100%"], None, [0.125, 1]),
        (["$12.50", "$1,250.00", "-$3", "$1,000"], None, [12.5, 1250, -3, 1000]),
        (["1.250,50 €", "980 €", "1.100 €"], None, [1250.5, 980, 1100]),
        (["1 250", "1'000'000", "1E3"], None, [1250, 10**6, 1000]),
        (["1.250", "0.500"], None, [1.25, 0.5]),
        (["1.250", "980"], "comma", [1250, 980]),
        (["1.250", "980"], "point", [1.25, 980]),
        (["1,250", "980"], ".", [1250, 980]),
        (["0.30000000000000004", "−2"], None, [0.1 + 0.2, -2]),
    ],
)
def test_amounts(read_log, cells, decimal, values):
    log = read_log(rewarding(*cells), decimal=decimal)
    assert (log.table.rows[0].tolist(), log.warning) == (values, "")


def test_three_decimals_throughout_are_read_as_such_with_a_warning(read_log):
    log = read_log(rewarding("1.250", "2.375"))
    assert log.table.rows.tolist() == [[1.25, 2.375]] and "decimal: comma" in log.warning


def test_blank_rewards_are_left_out_and_counted(read_log):
    log = read_log(at(1, 2) + "\n1,a,\n\n,,\n2,b,NA\n2,b,null")
    assert log.means == TWO and "Left out 3 rows with no reward" in log.notice


@pytest.mark.parametrize(
    ("rows", "settings", "message"),
    [
        (
            rewarding("1.250", "980"),
            {},
            "line 2: .*'1.250' can be read in two ways.*decimal: comma",
        ),
        (rewarding("1.250", "12"), {}, "two ways"),
        (rewarding("1,250", "2,375"), {}, "two ways"),
        (rewarding("0.5", "0,5"), {}, "line 3: .*Use one mark"),
        (rewarding("$5", "€5"), {}, "line 3: .*one currency"),
        (rewarding("50%", "30"), {}, "line 3: .*lacks the %"),
        (rewarding("1e999", "3"), {}, "line 2: .*is not a number"),
        (rewarding("6", "3"), {"range": [1, 5]}, r"line 2: .*outside the range \[1, 5\]"),
        (at(1, 2), {"range": [5, 1]}, "lowest reward and then the highest"),
        ("1,a,5,4\n1,b,0,4", {"trials": "n"}, "line 2: .*more successes than"),
        ("1,a,0.5,4\n1,b,0,4", {"trials": "n"}, "line 2: .*not a whole number"),
        ("1,a,1,2.000\n1,b,0,4", {"trials": "n"}, "two ways"),
        ("1,a,1,4\n1,b,0,0", {"trials": "n"}, "'b' has no events"),
        (at(1, 2), {"trials": "n", "count": "n"}, "but not both"),
        (at(1, 2), {"arms": ["a", "bb"]}, "unknown arm 'bb'. Did you mean 'b'"),
        (at(1, 2), {"arms": 1}, "a number from 2"),
        (at(1, 2), {"header": False}, "time: with header: false"),
        (at(1, 2), {"period": "day", "time_format": "%Q"}, "time_format"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(read_log, rows, settings, message):
    with pytest.raises(InputError, match=message):
        read_log(rows, "t,arm,r,n", **settings)
