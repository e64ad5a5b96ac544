"""Tables as programs write them, and columns that are no arms."""

import numpy as np
import pandas as pd
import pytest

from incentive_bandits import Experiment, InputError
from incentive_bandits.cli import main

FRAME = pd.DataFrame({"a": [0.9, 0.1], "b": [0.25, 0.7]})
TIMED = FRAME.assign(t=[1, 1001])


def read(folder, source, **settings):
    if isinstance(source, str):
        (folder / "m.csv").write_text(source)
        source = folder / "m.csv"
    experiment = Experiment(
        seed=1,
        horizon=2,
        repetitions=1,
        environment={"kind": "table", "path": source, **settings},
        noise={"kind": "gaussian", "sd": 1},
        policies={"p": "ucb1"},
    )
    table = experiment._points[0].run.environment
    return table.starts.tolist(), table.rows.tolist()


@pytest.mark.parametrize(
    "source",
    [
        FRAME,
        FRAME.to_numpy(),
        pd.DataFrame(FRAME.to_numpy()),
        FRAME.to_csv(),
        pd.DataFrame(FRAME.to_numpy()).to_csv(),
        FRAME.reset_index().to_csv(),
        '"","a","b"\n"1",0.9,0.25\n"2",0.1,0.7\n',
        '"";"V1";"V2"\n"1";0,9;0,25\n"2";0,1;0,7\n',
        '"a" "b"\n"1" 0.9 0.25\n"2" 0.1 0.7\n',
        "9.0e-01 2.5e-01\n1.0e-01 7.0e-01\n",
        "# a b\n9.0e-01 2.5e-01\n1.0e-01 7.0e-01\n",
        '"a","b","note"\n0.9,0.25,NA\n0.1,0.7,"promo"\n',
        FRAME.set_axis(pd.Index([0.5, 0.7], name="x")),
        FRAME.set_axis(["# 1", "# 2"], axis=1),
        FRAME.set_axis(pd.MultiIndex.from_product([["r"], [101, 205]]), axis=1),
        "date,a,b\n2024-01-31,0.9,0.25\n2024-02-29,0.1,0.7\n",
    ],
    ids=lambda source: repr(source)[:30],
)
def test_what_programs_write_is_the_clean_table(tmp_path, source):
    assert read(tmp_path, source) == ([1, 2], FRAME.to_numpy().tolist())


@pytest.mark.parametrize(
    ("source", "settings"),
    [
        (TIMED, {}),
        (TIMED.set_index("t"), {}),
        (TIMED.to_csv(), {}),
        ('"t" "a" "b"\n"3" 1 0.9 0.25\n"8" 1001 0.1 0.7\n', {}),
        (TIMED.set_axis([3, 17]).to_csv(), {}),
        (TIMED.to_csv(index_label="Unnamed: 0"), {}),
        ("# t a b\n1.0e+00 0.9 0.25\n1.001e+03 0.1 0.7\n", {}),
        ("t,a,b,Remarks\n1,0.9,0.25,ok; fine\n1 001,0.1,0.7,\n", {}),
        ("t,steps held,a,b\n1,1-1000,0.9,0.25\n1001,1001-2000,0.1,0.7\n", {}),
        *((f"t;a;b\n1;0,9;0,25\n1{mark}001;0,1;0,7\n", {}) for mark in ".,'\u202f"),
        ('t,a,b\n1,0.9,0.25\n"1,001",0.1,0.7\n', {}),
        ("t,week,b,a\n1,1,0.25,0.9\n1001,2,0.7,0.1\n", {"arms": ["a", "b"]}),
        ("step,101,205\n1,0.9,0.25\n1001,0.1,0.7\n", {"time": "step", "arms": [101, 205]}),
        ("1 0.9 0.25\n1001 0.1 0.7\n", {"time": 1, "header": False}),
    ],
    ids=lambda source: repr(source)[:30],
)
def test_other_columns_and_thousands_give_the_clean_table(tmp_path, source, settings):
    assert read(tmp_path, source, **settings) == ([1, 1001], FRAME.to_numpy().tolist())


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("week", [7, 7]),
        ("Nr.", [5, 3]),
        ("FY", [2024, 2024, 2024]),
        ("q", [1, 2]),
        ("regime", [0, 1]),
        ("weekday", [6, 7, 1]),
        ("month", [2024.01, 2024.02]),
        ("k", [0, 1, 2]),
        ("bis", [50, 100, 170]),
        ("m", [10, 11, 12, 1, 2, 3]),
    ],
)
def test_a_counter_a_year_or_a_range_is_never_an_arm_unasked(tmp_path, name, values):
    frame = pd.DataFrame({"t": range(1, 50 * len(values), 50), name: values, "a": 0.9, "b": 0.1})
    with pytest.raises(InputError, match=rf"column {name} holds .* arms: \[a, b\]"):
        read(tmp_path, frame.to_csv(index=False))
    assert len(read(tmp_path, frame, arms=[name, "a", "b"])[1][0]) == 3


@pytest.mark.parametrize(
    "text",
    [
        "t,a,b,c\n1,0,1,0.5\n51,1,0,0.5\n",
        "t,a,b,c\n1,1,5,3\n51,4,2,3\n101,5,1,4\n",
        "t,A,B,C\n1,2,1.5,0.5\n101,3,1.5,2.5\n",
        "t,yes,no,maybe\n1,0,1,0\n101,1,0,0\n",
        "t,day,night,evening\n1,10,5,2\n3,4,8,2\n",
        "1,0,1\n0.99,0.01,0.5\n",
    ],
)
def test_whole_means_are_still_arms(tmp_path, text):
    assert len(read(tmp_path, text)[1][0]) == 3


def test_a_header_of_numbers_is_settled_by_the_user(tmp_path):
    text = "101,205\n4.5,3.0\n4.4,3.1\n"
    with pytest.raises(InputError, match=r"line 1 is ambiguous.*header: true"):
        read(tmp_path, text)
    assert read(tmp_path, text, header=True)[1][0] == [4.5, 3]
    assert read(tmp_path, text, header=False)[1][0] == [101, 205]


@pytest.mark.parametrize("cell", ["", "50%", "$4.5", "NaN", "1,250.5"])
def test_an_arm_of_spoilt_numbers_is_not_dropped_as_remarks(tmp_path, cell):
    with pytest.raises(InputError, match="line 2, column c"):
        read(tmp_path, f"t;a;b;c\n1;0.1;0.2;{cell}\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,0.1,0.2\n2024-01-01,0.4,0.9\n2024-01-02,0.4,0.9\n", "line 1 is ambiguous"),
        ("note,a,b\nx,0.1,0.9\n# 2 promo,0.8,0.2\ny,0.3,0.3\n", "line 3 could be a comment"),
        ("# week,a,b\n52,0.1,0.9\n1,0.8,0.2\n", "column week holds"),
        ('t,a,b,note\n1,0.1,0.9,"good\n5,0.8,0.2,x\n', "line 2 opens a quote"),
    ],
)
def test_no_row_or_name_is_silently_taken_for_something_else(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_a_test_that_would_force_every_step_is_warned_of():
    with pytest.warns(UserWarning, match="halves forces every step"):
        Experiment(
            seed=1,
            horizon=500,
            repetitions=1,
            environment={"kind": "abrupt", "breakpoints": 10},
            policies={"p": {"kind": "klucb", "restart_on": "halves"}},
        )


@pytest.mark.slow
def test_run_says_what_it_read_and_warns_of_the_range(tmp_path, capsys):
    (tmp_path / "m.csv").write_text("t,boots,hats,Remarks\n1,4.5,3,seen\n9,1.5,3,\n")
    (tmp_path / "e.yaml").write_text(
        "seed: 1\nhorizon: 20\nrepetitions: 2\nenvironment: {kind: table, path: m.csv}\n"
        "noise: {kind: gaussian, sd: 1}\npolicies: {ts: thompson, u: ucb1}\n"
    )
    assert main(["run", str(tmp_path / "e.yaml"), "--out", str(tmp_path / "out")]) == 0
    out, errors = capsys.readouterr()
    assert "2 arms (boots, hats), 2 rows. Left out: 'Remarks'." in out
    assert errors.count("warning:") == 1
    assert "'ts': the means run from 1.5 to 4.5" in errors and "range: [low, high]" in errors
    assert "gaussian" not in errors


@pytest.mark.parametrize(
    ("policy", "projection", "words"),
    [
        ("ucb1", "clip", "projection: clip flattens"),
        ("klucb", "none", "klucb clips"),
        ({"kind": "thompson", "posterior": "gaussian"}, "none", "posterior starts each arm from"),
        ("greedy", "none", r"mean of 0.*range: \[low, high\]"),
        ({"kind": "ucb1", "restart_on": "glr"}, "none", "glr clips"),
    ],
)
def test_whatever_expects_the_unit_range_is_warned_of(policy, projection, words):
    with pytest.warns(UserWarning, match=words):
        Experiment(
            seed=1,
            horizon=2,
            repetitions=1,
            environment=np.array([[4.5, 0.5], [1.5, 0.5]]),
            noise={"kind": "gaussian", "sd": 1},
            projection=projection,
            policies={"p": policy},
        )
