"""Robustness to drift: all three totals at each slope."""

from typing import Any

import pandas as pd

from incentive_bandits.model.outcome import TOTALS
from incentive_bandits.store import load_outcome
from incentive_bandits.tables.formats import csv_bytes


def analyse(runs: list[dict[str, Any]]) -> dict[str, bytes]:
    rows = []
    for run in runs:
        labels = {"protocol": run["protocol"], "environment": run["family"]}
        labels |= {key: run[key] for key in ("drift", "slope", "policy")}
        outcome = load_outcome(run["path"])
        rows += [labels | {"metric": metric, **outcome.final(metric)} for metric in TOTALS]
    return {"csv": csv_bytes(pd.DataFrame(rows))}
