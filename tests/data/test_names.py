"""A name stays as the user wrote it, whatever the format of the file that holds it."""

import re
from decimal import Decimal

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import incentive_bandits as ib
from incentive_bandits.settings.yaml_file import read_yaml

AWKWARD = ["1.10", "1.1", "007", "7", "1e3", "1_000", "+5", "true", "no", ".inf", "a\xa0b"]
LONG = 2**53


def points(folder, table, environment):
    (folder / "d.csv").write_text(table, encoding="utf-8")
    (folder / "e.yaml").write_text(
        "seed: 1\nhorizon: 1\nrepetitions: 1\npolicies: {1.10: ucb1, null: ucb1}\n"
        f"environment: {{path: d.csv, {environment}}}",
        encoding="utf-8",
    )
    return ib.Experiment.from_file(folder / "e.yaml")._points


def test_yaml_keeps_the_arms_of_a_log_and_the_policies(tmp_path):
    names = [*AWKWARD, "null", "~"]
    log = "t,a,r\n" + "".join(f"1,{name},{n / 16}\n" for n, name in enumerate(names))
    keys = "kind: log, time: t, arm: a, reward: r, steps_per_period: 1"
    found = points(tmp_path, log, f"{keys}, count: null, arms: [{', '.join(names)}]")
    assert [point.policy for point in found] == ["1.10", "null"]
    assert found[0].run.environment.arm_names() == names
    assert found[0].run.environment.rows.tolist() == [[n / 16 for n in range(len(names))]]


def test_yaml_keeps_the_columns_of_a_table(tmp_path):
    table = f"t,{','.join(AWKWARD)}\n1,{','.join(str(n / 16) for n in range(len(AWKWARD)))}"
    found = points(tmp_path, table, f"kind: table, arms: [{', '.join(AWKWARD[::-1])}]")
    assert found[0].run.environment.arm_names() == AWKWARD[::-1]


def test_a_sweep_over_columns_keeps_their_names(tmp_path):
    log = "01,1,true,1.1,1.10\n5,x,a,0,1\n5,x,b,0.5,0.25"
    keys = "kind: log, time: 01, arm: true, reward: [1.10, 1.1], steps_per_period: 1"
    found = {p.sweep["environment.reward"]: p.run for p in points(tmp_path, log, keys)}
    assert {name: run.environment.rows.tolist() for name, run in found.items()} == {
        "1.10": [[1, 0.25]],
        "1.1": [[0, 0.5]],
    }


def test_only_names_stay_text(tmp_path):
    (tmp_path / "c.yaml").write_text(
        "results_dir: 2024.10\nexperiments: [01]\nbeyond:\n\xa0 only: [1.10]\n"
        "  policies: {count: false, p: {parameters: {time: 1.10}}}\n"
        "  problems: {p: {title: 1.50, environment: {<<: {arm: 1.50}, path: 2024, arms:\xa003}}}",
        encoding="utf-8",
    )
    environment = {"arm": "1.50", "path": "2024", "arms": 3}
    assert read_yaml(tmp_path / "c.yaml")[0] == {
        "results_dir": "2024.10",
        "experiments": ["01"],
        "beyond": {
            "only": ["1.10"],
            "policies": {"count": False, "p": {"parameters": {"time": 1.1}}},
            "problems": {"p": {"title": "1.50", "environment": environment}},
        },
    }


@pytest.mark.parametrize(
    ("arms", "names"),
    [
        (pa.array([LONG, LONG + 1, None]), [str(LONG), str(LONG + 1)]),
        (pa.array([7, 2**64 - 1, None], pa.uint64()), ["7", str(2**64 - 1)]),
        (pa.array([Decimal("1.10"), Decimal("1.20"), None]), ["1.10", "1.20"]),
        (pa.array([1.1, 1.2, None], pa.float32()), ["1.1", "1.2"]),
        (pa.array([b"a", "é".encode(), None]), ["a", "é"]),
        (pa.array(["01", "1", None]).dictionary_encode(), ["01", "1"]),
    ],
)
def test_parquet_keeps_names_beside_a_missing_one(arms, names, read_log, tmp_path):
    pq.write_table(pa.table({"t": [1, 1, 1], "arm": arms, "r": [0, 1, None]}), tmp_path / "p")
    log = read_log(tmp_path / "p")
    assert (log.means, log.warning) == ({names[0]: [0], names[1]: [1]}, "")


@pytest.mark.parametrize("kind", ["Int64", "int64[pyarrow]", object, "category"])
def test_a_dataframe_keeps_long_ids_beside_a_missing_one(kind, read_log):
    arms = pd.Series([LONG, LONG + 1, None], dtype=object).astype(kind)
    log = read_log(pd.DataFrame({"t": 1, "arm": arms, "r": [0, 1, 1]}))
    assert log.means == {str(LONG): [0], str(LONG + 1): [1]}


def test_ids_that_were_rounded_before_we_saw_them_get_a_warning(read_log, tmp_path):
    frame = pd.DataFrame({"t": 1, "arm": [5, LONG, LONG + 1, None], "r": 1})
    frame.to_excel(tmp_path / "l.xlsx", index=False)
    assert "rounded" in read_log(frame).warning
    assert "rounded" in read_log(tmp_path / "l.xlsx").warning


def test_json_keeps_the_digits_of_a_name(read_log):
    arms = ["1.1", "1.10", str(LONG + 1), "null"]
    lines = "".join(f'{{"t": 1, "arm": {arm}, "r": {n}.5}}\n' for n, arm in enumerate(arms))
    assert read_log(lines.encode()).means == {"1.1": [0.5], "1.10": [1.5], arms[2]: [2.5]}


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets:
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def test_excel_names_are_what_their_cells_show(read_log, tmp_path):
    cells = [(1.1, "General"), (1.1, "0.00"), (7, "000"), ("07", "@"), (2.25, "0.0")]
    rows = [[], [None, "t", "arm", "r"], *([None, 1, v, n] for n, (v, _) in enumerate(cells))]
    book = workbook(tmp_path / "l.xlsx", ("Log", rows))
    for row, (_, form) in enumerate(cells, 3):
        book["Log"].cell(row, 3).number_format = form
    book.save(tmp_path / "l.xlsx")
    means = read_log(tmp_path / "l.xlsx").means
    assert means == {"1.1": [0], "1.10": [1], "007": [2], "07": [3], "2.25": [4]}


def test_further_sheets_get_a_notice_unless_they_are_empty(read_log, tmp_path):
    rows, path = [["t", "arm", "r"], [1, "a", 0], [1, "b", 1]], tmp_path / "l.xlsx"
    workbook(path, ("May", rows), ("June", rows), ("Blank", []))
    assert "'June'" in read_log(path).notice and "Blank" not in read_log(path).notice
    workbook(path, ("Cover", [["Our", "sales"]]), ("May", rows))
    with pytest.raises(ib.InputError, match=r"unknown column.*'May'"):
        read_log(path)


def test_the_advice_for_a_folder_of_parquet_files_works(read_log, tmp_path, monkeypatch):
    table = pa.table({"t": [1, 1, 2, 2], "arm": [LONG, LONG + 1] * 2, "r": [0, 1, 1, 0]})
    pq.write_to_dataset(table, tmp_path / "FOLDER", ["t"])
    with pytest.raises(ib.InputError, match="is a folder") as caught:
        read_log(tmp_path / "FOLDER")
    monkeypatch.chdir(tmp_path)
    exec(re.search("import .*", str(caught.value))[0])
    assert read_log(tmp_path / "log.parquet").means == {str(LONG): [0, 1], str(LONG + 1): [1, 0]}
