"""An experiment's results as tidy tables."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.model import store
from incentive_bandits.model.outcome import CURVES, TOTALS


class Frames:
    """Each table ends with one column for each swept setting."""

    def __init__(self, records: Sequence[store.Record]) -> None:
        self._records = list(records)
        self._swept = list(dict.fromkeys(key for about, _ in records for key in about["sweep"]))

    @property
    def labels(self) -> dict[str, str]:
        """Each policy's label, or else its name, by its name."""
        abouts = (about for about, _ in self._records)
        return {about["policy"]: str(about.get("label", about["policy"])) for about in abouts}

    @cached_property
    def summary(self) -> pd.DataFrame:
        """policy, metric, mean, se, repetitions: the three totals of each run."""
        return self._tidy(
            [
                (about, pd.DataFrame([{"metric": m, **outcome.final(m)} for m in TOTALS]))
                for about, outcome in self._records
            ]
        )

    @cached_property
    def curves(self) -> pd.DataFrame:
        """policy, metric, t, mean, se: the running totals, and the feedback at each step."""
        return self._tidy(
            [
                (about, pd.DataFrame({"metric": metric, **outcome.curve(metric)}))
                for about, outcome in self._records
                for metric in CURVES
            ]
        )

    @cached_property
    def totals(self) -> pd.DataFrame:
        """policy, repetition and the three totals: a row for each repetition."""
        parts = []
        for about, outcome in self._records:
            sums = pd.DataFrame({metric: outcome.total(metric) for metric in TOTALS})
            parts.append((about, sums.reset_index(names="repetition")))
        return self._tidy(parts)

    def _tidy(self, parts: list[tuple[dict[str, Any], pd.DataFrame]]) -> pd.DataFrame:
        frame = pd.concat([part for _, part in parts], ignore_index=True)
        owners = np.repeat(np.arange(len(parts)), [len(part) for _, part in parts])
        frame.insert(0, "policy", pd.array([about["policy"] for about, _ in parts])[owners])
        for key in self._swept:
            if key in frame:  # The summary has `repetitions` already, swept or not.
                continue
            values = [about["sweep"].get(key) for about, _ in parts]
            whole = all(v is None or (type(v) is int and abs(v) < 2**63) for v in values)
            frame[key] = pd.Series(values, dtype="Int64" if whole else None).array[owners]
        return frame
