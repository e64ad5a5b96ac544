"""Ranking the candidates, and letting the best few predict the cells that took no part.

Which those are is known only once the first runs are in, so their predictions are simulated here.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import published
from incentive_bandits.paper.changes import in_words
from incentive_bandits.paper.design import Design, Designs
from incentive_bandits.paper.study import Given
from incentive_bandits.studies.holdout.design import (
    FAMILIES,
    Candidate,
    Holdout,
    Search,
    cell,
    changed,
)
from incentive_bandits.support.fingerprint import digest


def error_percent(ours: Sequence[float], paper: Sequence[float]) -> float:
    """The root mean square of the relative errors. Unlike z, it gives no credit for noise."""
    return float(100 * np.sqrt(np.mean((np.array(ours) / np.array(paper) - 1) ** 2)))


def analyse(given: Given[Holdout]) -> dict[str, pd.DataFrame]:
    design = Designs(given.config)[given.settings.protocol]
    ranked, finalists = [], []
    for family in FAMILIES:
        search = _Search(given, design, family)
        rows = search.ranking()
        ranked += rows
        finalists += [
            row | search.prediction(row["places"]) for row in rows[: given.settings.finalists]
        ]
    return {
        "holdout": pd.DataFrame(finalists).drop(columns="places"),
        "holdout_grid": pd.DataFrame(ranked)[
            ["table", "rank", "differs_in", "chosen_error_percent"]
        ],
    }


class _Search:
    def __init__(self, given: Given[Holdout], design: Design, family: str) -> None:
        self.study, self.design, self.family = given.settings, design, family
        self.search: Search = getattr(self.study, family)
        self.table = FAMILIES[family]
        cells = published.published().query(f"table == {self.table}")
        chosen_on = cells["setting"] == self.search.choose_on
        self.chosen_on = cells[chosen_on].to_dict("records")
        rest = cells[~chosen_on]
        if family == "abrupt":
            rest = rest[rest["setting"].isin([row.breakpoints for row in given.config.constants])]
        self.rest = rest.to_dict("records")
        self.runs = [run for run in given.runs if run["family"] == family]
        self.loaded = {run["path"]: load_outcome(run["path"]) for run in self.runs}
        self.simulated: dict[str, Outcome] = {}
        self.differences: dict[tuple[str, int], str] = {}

    def ranking(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for candidate in self.search.candidates(list(self.search.grid)):
            fitting = [run for run in self.runs if run["candidate"].items() <= candidate.items()]
            outcomes = {run["policy"]: self.loaded[run["path"]] for run in fitting}
            ours = [
                self._final(outcomes[c["policy"]], c["metric"], candidate)["mean"]
                for c in self.chosen_on
            ]
            error = error_percent(ours, [c["paper"] for c in self.chosen_on])
            rows.append(
                {
                    "differs_in": self._described(candidate),
                    "chosen_error_percent": error,
                    "places": candidate,
                }
            )
        rows.sort(key=lambda row: row["chosen_error_percent"])
        about = {"table": self.table, "chosen_on": self.search.choose_on, "candidates": len(rows)}
        return [about | {"rank": rank} | row for rank, row in enumerate(rows, start=1)]

    def prediction(self, candidate: Candidate) -> dict[str, Any]:
        ours = []
        for c in self.rest:
            run = cell(self.design, self.study, self.family, candidate, c["setting"], c["policy"])
            if (key := digest(run.describe())) not in self.simulated:
                self.simulated[key] = simulate_run(run)
            ours.append(
                {name: c[name] for name in published.CELL}
                | self._final(self.simulated[key], c["metric"], candidate)
            )
        cells = published.compare(pd.DataFrame(ours))
        return {
            "held_out_cells": len(cells),
            "held_out_agree": int(cells["agrees"].sum()),
            "held_out_error_percent": error_percent(list(cells["mean"]), list(cells["paper"])),
        }

    def _final(self, outcome: Outcome, metric: str, candidate: Candidate) -> dict[str, float]:
        regret = getattr(self.design.protocol, self.family).regret
        if "regret" in candidate:
            regret = self.search.grid["regret"][candidate["regret"]]
        return outcome.final(regret if metric == "regret" else metric)

    def _described(self, candidate: Candidate) -> str:
        """The settings in which the candidate is not the protocol."""
        return (
            "; ".join(filter(None, (self._difference(*choice) for choice in candidate.items())))
            or "nothing"
        )

    def _difference(self, name: str, place: int) -> str:
        if (name, place) not in self.differences:
            same = changed(self.design, self.study, self.family, {name: place}) == getattr(
                self.design.protocol, self.family
            )
            self.differences[name, place] = (
                "" if same else f"{name} ({in_words(self.search.grid[name][place])})"
            )
        return self.differences[name, place]
