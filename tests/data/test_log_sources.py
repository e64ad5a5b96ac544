"""Logs in every kind of file, and in memory."""

import gzip
import io
import sys
import zipfile
from decimal import Decimal

import pandas as pd
import pytest

from incentive_bandits import Experiment, InputError
from incentive_bandits.data.tables import events

FRAME = pd.DataFrame(
    {
        "user": [5, 6, 7, 8, 9],
        "t": pd.to_datetime(["2024-03-01 23:30"] * 2 + ["2024-03-02 00:30"] * 3),
        "arm": [7, 12, 7, 12, 12],
        "r": [1.125, 200, 0.1, None, 3],
    }
)
MEANS = {"7": [1.125, 0.1], "12": [200, 3]}
WRITERS = {
    **{f"l.csv{end}": FRAME.to_csv for end in ("", ".gz", ".bz2", ".xz", ".zip")},
    "l.jsonl": lambda path: FRAME.to_json(path, orient="records", lines=True, date_format="iso"),
    "l.jsonl.gz": lambda path: FRAME.astype({"t": "int64"}).to_json(
        path, orient="records", lines=True
    ),
    "l.parquet": FRAME.set_index("t").to_parquet,
    "l.xlsx": lambda path: FRAME.to_excel(path, startrow=2, index=False),
}


@pytest.mark.parametrize("batch", [2, 1000])
@pytest.mark.parametrize("name", WRITERS)
def test_every_kind_of_file_gives_the_same_means(tmp_path, read_log, monkeypatch, name, batch):
    monkeypatch.setattr(events, "BATCH", batch)
    WRITERS[name](tmp_path / name)
    log = read_log((tmp_path / name).read_bytes(), period="day")
    assert (log.means, log.warning) == (MEANS, "")
    assert "Left out 1 row with no reward" in log.notice


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_index(["t", "arm"]),
        FRAME.set_axis([0] * 5),
        FRAME.convert_dtypes(),
        FRAME.convert_dtypes(dtype_backend="pyarrow"),
        FRAME.astype(object),
        FRAME.astype({"arm": "category", "t": "category"}),
        FRAME.assign(t=FRAME["t"].dt.tz_localize("Asia/Tokyo")),
        FRAME.assign(t=FRAME["t"].dt.date),
        FRAME.assign(t=FRAME["t"].dt.to_period("D")),
        FRAME.assign(r=[Decimal("1.125"), Decimal(200), Decimal("0.1"), None, Decimal(3)]),
    ],
)
def test_a_dataframe_is_read_and_left_as_it_was(read_log, frame):
    before = frame.copy()
    assert read_log(frame, period="day").means == MEANS
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize("separator", ["::", ",", "\t", " "])
def test_columns_without_a_header_are_numbered(read_log, separator):
    text = "3 x 5 1709283600\n4 y 2 1709287200\n5 x 1 1709370000\n3 y 4 1709373600\n"
    content, keys = text.replace(" ", separator).encode(), {"time": 4, "arm": 2, "reward": 3}
    log = read_log(content, header=False, range=[1, 5], period="day", **keys)
    assert log.means == {"x": [1, 0], "y": [0.25, 0.75]}
    with pytest.raises(InputError, match="set header: false"):
        read_log(content, period="day", **keys)


def test_the_lists_of_a_log_are_not_sweeps():
    log = {"kind": "log", "path": FRAME, "time": "t", "arm": "arm", "reward": "r", "period": "year"}
    log |= {"arms": [12, 7], "range": (0, 200), "steps_per_period": 5}
    (point,) = Experiment(seed=1, repetitions=1, environment=log, policies={"p": "ucb1"})._points
    assert point.run.environment.names == ("12", "7")


@pytest.mark.parametrize("batch", [1, 2, 3, 1000])
def test_lines_are_counted_across_batches(read_log, monkeypatch, batch):
    monkeypatch.setattr(events, "BATCH", batch)
    rows = '1,a,1,"two\nlines"\n\n# remark\n1,b,0,,,\n1,a,0,"x\ny\nz"\n1,b,{}\n1,b,1'
    assert read_log(rows.format(0.5), "t,arm,r,note").means == {"a": [0.5], "b": [0.5]}
    with pytest.raises(InputError, match="line 10: the reward 'oops'"):
        read_log(rows.format("oops"), "t,arm,r,note")
    with pytest.raises(InputError, match="line 10 opens a quote"):
        read_log(rows.format('1,"oops'), "t,arm,r,note")


@pytest.mark.parametrize("name", ["l.csv.gz", "l.csv.bz2", "l.csv.xz", "l.csv.zip", "l.parquet"])
def test_the_limit_applies_after_decompression(tmp_path, read_log, monkeypatch, name):
    monkeypatch.setattr(events, "MAX_MEGABYTES", 1)
    frame = pd.DataFrame({"t": 1, "arm": ["a" * 20] * 50_000, "r": 0})
    frame.to_parquet(tmp_path / name) if "parquet" in name else frame.to_csv(tmp_path / name)
    with pytest.raises(InputError, match="larger than the limit of 1 MB once decompressed"):
        read_log(tmp_path / name)


def two_files():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("a.csv", "x")
        archive.writestr("b.csv", "y")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(b"t,arm,r\n1,a,1\n1,b,0\n", mtime=0)[:-9], "may be damaged"),
        (two_files(), "holds 2 files"),
        (b"PAR1 and no more", "Parquet"),
        (b'{"t": 1, "arm": "a", "r": 1}\n\n{"t": 1, "arm"\n', "line 3 is not a whole JSON object"),
        (b"t,arm,r\n", "names 0 arms"),
        (b"", "unknown column"),
    ],
    ids=range(6),
)
def test_a_broken_file_is_refused(read_log, content, message):
    with pytest.raises(InputError, match=message):
        read_log(content)


@pytest.mark.parametrize(
    ("name", "module", "extra"),
    [("l.parquet", "pyarrow.parquet", "parquet"), ("l.xlsx", "openpyxl", "excel")],
)
def test_a_missing_extra_is_named(tmp_path, read_log, monkeypatch, name, module, extra):
    WRITERS[name](tmp_path / name)
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=rf"pip install 'incentive-bandits\[{extra}\]'"):
        read_log(tmp_path / name)
