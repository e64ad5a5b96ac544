"""Logs of events."""

import random
from datetime import date

import numpy as np
import pandas as pd
import pytest

from incentive_bandits import Experiment, InputError

pytestmark = pytest.mark.filterwarnings("ignore::incentive_bandits.support.errors.InputWarning")

EVENTS = [
    (date(2024, 1, 5), "hats", 1),
    (date(2024, 1, 31), "hats", 0),
    (date(2024, 1, 9), "boots", 1),
    (date(2024, 2, 1), "boots", 0),
    (date(2024, 2, 2), "hats", 1),
]
MEANS = [[1, 0.5], [0, 1]]


def log(spelling="%Y-%m-%d", words=("0", "1"), separator=",", events=EVENTS):
    rows = [["Note", "Date", "Product", "Bought"]]
    rows += [["", f'"{day:{spelling}}"', arm, words[reward]] for day, arm, reward in events]
    return "".join(separator.join(row) + "\n" for row in rows)


def read(folder, content, **settings):
    (folder / "log.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    columns = {"time": "Date", "arm": "Product", "reward": "Bought", "period": "month"}
    environment = {"kind": "log", "path": folder / "log.csv", "steps_per_period": 10, **columns}
    experiment = Experiment(
        seed=1, repetitions=1, environment=environment | settings, policies={"p": "ucb1"}
    )
    return experiment._points[0].run


@pytest.mark.parametrize(
    "content",
    [
        *map(log, ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y/%m/%d", "%Y%m%d", "%Y-%m"]),
        *map(log, ["%d %b %Y", "%B %d, %Y", "%d-%b-%y", "%a, %d %b %Y 23:59:00 GMT", "%b %Y"]),
        *map(log, ["%Y-%m-%dT23:59:01.5-08:00", "%m/%d/%y 1:05 PM"]),
        log(words=("FALSE", "TRUE")),
        log(words=("no", "Yes"), separator="\t").encode("utf-16"),
        log(words=("0,0", "1,0"), separator=";").encode("utf-8-sig"),
        "Sales, 2024\n\n" + log().replace("\n", "\r\n").replace("Date", "DATE"),
        log().replace("Note", "Größe").encode("cp1252"),
        log(events=EVENTS[::-1]),
        log().replace("\n,", "\n# 1,"),
        log().replace("\n,", '\n"two,\nlines",', 1),
        "Date Product Bought\n"
        + "".join(f'"{n}" {d} "{a}" {r}\n' for n, (d, a, r) in enumerate(EVENTS)),
        log().replace("Note", "#"),
        log(events=EVENTS[:2]) + log(events=EVENTS[2:]),
    ],
    ids=lambda content: repr(content[25:55]),
)
def test_every_spelling_gives_the_same_means(tmp_path, content):
    run = read(tmp_path, content)
    table = run.environment
    assert (table.names, table.starts.tolist(), run.horizon) == (("boots", "hats"), [1, 11], 20)
    assert table.rows.tolist() == MEANS


def test_weeks_and_counts_equal_pandas_in_any_order(tmp_path):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "Date": pd.Timestamp("2023-12-20") + pd.to_timedelta(rng.integers(0, 30, 500), "D"),
            "Product": rng.choice(["p10", "p9"], 500),
            "Bought": rng.random(500),
            "n": rng.integers(1, 9, 500),
        }
    )
    cells = [frame["Date"].dt.to_period("W"), "Product"]
    sums = frame.assign(total=frame["Bought"] * frame["n"]).groupby(cells)[["total", "n"]].sum()
    expected = (sums["total"] / sums["n"]).unstack()[["p9", "p10"]]
    header, *rows = frame.to_csv().splitlines()
    tables = []
    for order in (rows, random.Random(0).sample(rows, len(rows))):
        run = read(tmp_path, "\n".join([header, *order]), period="week", count="n")
        tables.append(run.environment)
    np.testing.assert_allclose(tables[0].rows, expected)
    assert tables[0].checksum == tables[1].checksum


@pytest.mark.parametrize("spelling", ["%d/%m/%Y", "%a %d/%m/%Y", "%d/%m/%Y 3 PM", "%d %m %Y"])
def test_a_doubtful_order_of_day_and_month_is_settled_by_the_user(tmp_path, spelling):
    content = log(spelling, events=[e for e in EVENTS if e[0].day < 13])
    with pytest.raises(
        InputError, match=r"line 2: .*05.01.2024.*date_order: dmy or date_order: mdy"
    ):
        read(tmp_path, content)
    assert read(tmp_path, content, date_order="dmy").environment.rows.tolist() == [[1, 1], [0, 1]]


def test_gaps_are_settled_by_the_user(tmp_path):
    content = "Date,Product,Bought\n1,a,0.1\n2,a,0.2\n2,b,0.5\n4,a,0.3\n5,a,0.4\n5,b,0.6\n"
    with pytest.raises(InputError, match=r"'b' has no events in period 1 .*gaps: hold.*gaps: skip"):
        read(tmp_path, content, period=None)
    held = read(tmp_path, content, period=None, gaps="hold").environment
    assert held.starts.tolist() == [1, 11, 31, 41]
    assert held.rows.tolist() == [[0.1, 0.5], [0.2, 0.5], [0.3, 0.5], [0.4, 0.6]]
    skipped = read(tmp_path, content, period=None, gaps="skip").environment
    assert (skipped.starts.tolist(), skipped.rows.tolist()) == ([1, 11], [[0.2, 0.5], [0.4, 0.6]])


def test_names_in_a_code_page_stay_apart(tmp_path):
    content = log().replace("hats", "шапка").replace("boots", "сапог").encode("cp1251")
    assert read(tmp_path, content).environment.rows.tolist() == MEANS
    assert read(tmp_path, content, encoding="cp1251").environment.names == ("сапог", "шапка")


@pytest.mark.parametrize(
    ("content", "settings", "message"),
    [
        (log(), {"arm": "Produkt"}, "arm: unknown column 'Produkt'. Did you mean 'Product'"),
        (log(), {"period": None}, "line 2: .*set period: day"),
        (log(), {"period": "week"}, "'boots' has no events in the week from 2024-01-01"),
        (log("%Y-%m"), {"period": "day"}, "line 2: the time '2024-01' is not a date"),
        (log("%d"), {}, "leave out `period`"),
        (log().replace("01-31", "02-31"), {}, "line 3: the time '2024-02-31' is not a date"),
        (log(words=("maybe", "1")), {}, "line 3: the reward 'maybe'"),
        (log().replace("2024-01-31", ""), {}, "line 3: the time '' is missing"),
        (log(words=("0,5", "1")), {}, "line 3 has more cells"),
        (log(words=("0", "5")), {}, "arm boots: the Bernoulli mean 5"),
        ('Date,Product,Bought,Note\n1,a,1,"good\n1,b,0,\n', {}, "line 2 opens a quote"),
        ('Date,Product,Bought,Note\n1,a,1,"x\n1,b,0,5" heel\n', {}, "line 2 opens a quote"),
        ("Date,Product,Bought,n\n1,a,1,1.125\n1,b,0,1.5\n", {"count": "n"}, "not a whole number"),
        (log(events=EVENTS[:2]), {}, "names 1 arms"),
        (log(), {"encoding": "klingon"}, "should name an encoding"),
    ],
    ids=lambda part: repr(part)[-25:],
)
def test_bad_logs_are_refused_with_their_cause(tmp_path, content, settings, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content, **settings)
