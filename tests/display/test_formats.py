"""Users' text in a CSV."""

import io

import pandas as pd
import pytest

from incentive_bandits.display.formats import csv_bytes, read_named


@pytest.mark.parametrize("name", ["=1+1", "+x", "-x", "@SUM(A1)", " =x"])
def test_a_name_is_no_formula_to_a_spreadsheet_and_reads_back_whole(name):
    written = csv_bytes(pd.DataFrame({"policy": [name], "mean": [-1.5]}))
    assert written.decode().splitlines()[1] == f"'{name},-1.5"
    assert read_named(io.BytesIO(written))["policy"].tolist() == [name]
