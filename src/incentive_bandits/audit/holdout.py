"""Choosing the settings on a part of each table, and predicting the rest."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
import pandas as pd
from pydantic import Field

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import listed, out_of
from incentive_bandits.model import store
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import Positive, Settings, Whole
from incentive_bandits.paper import published
from incentive_bandits.paper.design import Design, Designs, Labelled
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.settings import Sample
from incentive_bandits.settings.problems import within
from incentive_bandits.study import Drawing, Given, Study, Tables
from incentive_bandits.study.changes import ByPolicy, alternative, in_words, table_settings
from incentive_bandits.support.errors import InputWarning
from incentive_bandits.support.messages import SettingError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FAMILIES = {"abrupt": 2, "continuous": 3}
"""The table of each."""
MAX_CANDIDATES = 5000
UNCHANGED = "nothing"
"""The `differs_in` of the candidate that is the protocol itself."""

Candidate = dict[str, int]
"""For each setting, the place of its value in the grid."""


class Search(Settings):
    choose_on: Positive
    """The β of the row, or the V of the column."""
    grid: dict[str, Annotated[list[Any], Field(min_length=1)]]

    def candidates(self, settings: Sequence[str]) -> Iterator[Candidate]:
        for places in product(*(range(len(self.grid[name])) for name in settings)):
            yield dict(zip(settings, places, strict=True))


class Holdout(Settings):
    protocol: str
    """The source of whatever the grid leaves unsaid."""
    abrupt: Search
    continuous: Search
    repetitions: Sample
    finalists: Annotated[Whole, Field(ge=1, le=50)]


def runs(designs: Designs, study: Holdout) -> list[Labelled]:
    """A protocol that was changed for some other purpose may not fit the grid, and still runs."""
    for family, table in FAMILIES.items():
        printed = sorted(set(published.published().query(f"table == {table}")["setting"]))
        if getattr(study, family).choose_on not in printed:
            choices = ", ".join(f"{setting:g}" for setting in printed)
            raise SettingError(
                ("audit", "holdout", family, "choose_on"),
                f"should be one of the settings that Table {table} prints: {choices}.",
            )
    try:
        return _grid_runs(designs[study.protocol], study) if study.protocol in designs else []
    except SettingError as error:
        warnings.warn(f"The study holdout is left out: {error}", InputWarning, stacklevel=1)
        return []


def _grid_runs(design: Design, study: Holdout) -> list[Labelled]:
    """A policy is run once for each combination of the settings that can move it."""
    found = []
    for family in FAMILIES:
        search: Search = getattr(study, family)
        if math.prod(map(len, search.grid.values())) > MAX_CANDIDATES:
            raise SettingError(
                ("audit", "holdout", family), f"give at most {MAX_CANDIDATES:,} candidates."
            )
        known = table_settings(design.protocol, family)
        for policy in getattr(design.protocol, family).POLICIES:
            moving = [
                name
                for name in search.grid
                if name != "regret"
                and (not isinstance(known.get(name), ByPolicy) or policy in known[name])
            ]
            for candidate in search.candidates(moving):
                run = cell(design, study, family, candidate, search.choose_on, policy)
                found.append(
                    Labelled({"family": family, "policy": policy, "candidate": candidate}, run)
                )
    return found


def changed(design: Design, study: Holdout, family: str, candidate: Candidate) -> Any:
    """The family, with the candidate's settings."""
    protocol, grid = design.protocol, getattr(study, family).grid
    with within("audit", "holdout", family, "grid"):
        for name, place in candidate.items():
            protocol = alternative(design.protocol, family, name, grid[name][place]).applied_to(
                protocol
            )
    return getattr(protocol, family)


def cell(
    design: Design, study: Holdout, family: str, candidate: Candidate, setting: float, policy: str
) -> Run:
    own = changed(design, study, family, candidate)
    experiment = (
        own.at(design.constants(int(setting))) if family == "abrupt" else own.table3_at(setting)
    )
    experiment |= {"repetitions": study.repetitions, "curve_points": 1}
    return design.runs(own, experiment, [policy], "holdout")[0].run


def error_percent(ours: Sequence[float], paper: Sequence[float]) -> float:
    """The root mean square of the relative errors. Unlike z, it gives no credit for noise."""
    return float(100 * np.sqrt(np.mean((np.array(ours) / np.array(paper) - 1) ** 2)))


def follow_up(given: Given[Holdout]) -> list[Labelled]:
    """The finalists' runs on the rest of each table."""
    return [run for family in FAMILIES for run in _Contest(given, family).predicting()]


def analyse(given: Given[Holdout]) -> Tables:
    predicted = store.load(Path(given.follow_up))
    ranked, finalists = [], []
    for family in FAMILIES:
        contest = _Contest(given, family)
        rows = contest.rows()
        ranked += rows
        finalists += [
            row | contest.score(row["rank"], predicted) for row in rows[: given.settings.finalists]
        ]
    grid = pd.DataFrame(ranked)[["table", "rank", "differs_in", "chosen_error_percent"]]
    return {"holdout": pd.DataFrame(finalists), "holdout_grid": grid}


class _Contest:
    """The candidates for one table, ranked on the values that are used to choose."""

    def __init__(self, given: Given[Holdout], family: str) -> None:
        self.study, self.family, self.table = given.settings, family, FAMILIES[family]
        self.design = Designs(given.config)[self.study.protocol]
        self.search: Search = getattr(self.study, family)
        cells = published.published().query(f"table == {self.table}")
        chosen_on = cells["setting"] == self.search.choose_on
        self.chosen_on, self.rest = cells[chosen_on], cells[~chosen_on]
        if family == "abrupt":
            known = [row.breakpoints for row in given.config.constants]
            self.rest = self.rest[self.rest["setting"].isin(known)]
        self.results = [
            (run, store.load_outcome(run["path"])) for run in given.runs if run["family"] == family
        ]
        candidates = self.search.candidates(list(self.search.grid))
        self.ranking = sorted(((c, self._error(c)) for c in candidates), key=lambda pair: pair[1])

    def predicting(self) -> Iterator[Labelled]:
        cells = list(self.rest[["setting", "policy"]].drop_duplicates().itertuples(index=False))
        for rank, (candidate, _) in enumerate(self.ranking[: self.study.finalists], start=1):
            for setting, policy in cells:
                labels = {"table": self.table, "rank": rank, "setting": setting, "policy": policy}
                run = cell(self.design, self.study, self.family, candidate, setting, policy)
                yield Labelled(labels, run)

    def rows(self) -> list[dict[str, Any]]:
        differences = self._differences()
        return [
            {
                "table": self.table,
                "chosen_on": self.search.choose_on,
                "candidates": len(self.ranking),
                "rank": rank,
                "differs_in": "; ".join(filter(None, map(differences.get, candidate.items())))
                or UNCHANGED,
                "chosen_error_percent": error,
            }
            for rank, (candidate, error) in enumerate(self.ranking, start=1)
        ]

    def score(self, rank: int, predicted: list[store.Record]) -> dict[str, Any]:
        """How well the finalist of this rank predicts the rest of the table."""
        candidate, _ = self.ranking[rank - 1]
        outcomes = {
            (labels["setting"], labels["policy"]): outcome
            for labels, outcome in predicted
            if (labels["table"], labels["rank"]) == (self.table, rank)
        }
        ours = [
            c | self._final(outcomes[c["setting"], c["policy"]], c["metric"], candidate)
            for c in self.rest[published.CELL].to_dict("records")
        ]
        cells = published.compare(pd.DataFrame(ours))
        return {
            "held_out_cells": len(cells),
            "held_out_agree": int(cells["agrees"].sum()),
            "held_out_error_percent": error_percent(list(cells["mean"]), list(cells["paper"])),
        }

    def _error(self, candidate: Candidate) -> float:
        outcomes = {
            run["policy"]: outcome
            for run, outcome in self.results
            if run["candidate"].items() <= candidate.items()
        }
        cells = zip(self.chosen_on["policy"], self.chosen_on["metric"], strict=True)
        ours = [self._final(outcomes[p], metric, candidate)["mean"] for p, metric in cells]
        return error_percent(ours, list(self.chosen_on["paper"]))

    def _final(self, outcome: Outcome, metric: str, candidate: Candidate) -> dict[str, float]:
        regret = getattr(self.design.protocol, self.family).regret
        if "regret" in candidate:
            regret = self.search.grid["regret"][candidate["regret"]]
        return outcome.final(regret if metric == "regret" else metric)

    def _differences(self) -> dict[tuple[str, int], str]:
        """In words, each value of the grid that is not the protocol's own."""
        own = getattr(self.design.protocol, self.family)
        return {
            (name, place): f"{name} ({in_words(value)})"
            for name, values in self.search.grid.items()
            for place, value in enumerate(values)
            if changed(self.design, self.study, self.family, {name: place}) != own
        }


def headline(finalists: pd.DataFrame) -> str:
    winners = finalists[finalists["rank"] == 1]
    counts = {
        f"Table {w['table']}": out_of(w["held_out_agree"], w["held_out_cells"])
        for w in winners.to_dict("records")
    }
    start = "Fitted to only six values of a table, the best settings predict"
    if len(set(counts.values())) == 1:
        return f"{start} {next(iter(counts.values()))} others"
    return f"{start} {listed(f'{count} others in {table}' for table, count in counts.items())}"


def findings(tables: Tables) -> list[Finding]:
    sentences = [
        "With enough settings to adjust, one could fit any table.",
        "So we ranked many candidates on a few values, and let the winner predict the rest.",
        "This is not a blind test, because we listed the candidates with the whole tables in view.",
    ]
    return [Finding(Part.REPLICATION, headline(tables["holdout"]), sentences)]


_CHOSEN_ON = 6  # One row of Table 2, or one column of Table 3.


def draw(tables: Tables) -> Figure:
    """For each table, the two best fits. The CSV has the other finalists."""
    finalists = tables["holdout"]
    shown = finalists[finalists["rank"] <= 2].sort_values(["table", "rank"])
    groups = {
        f"Table {table}": list(map(_name, own.to_dict("records")))
        for table, own in shown.groupby("table")
    }
    lines = len(shown) + len(groups)
    figure = style.Sheet(1.2 + 0.27 * lines)
    axes = figure.subplots()
    counts = {}
    for row, fit in zip(labels.grouped_rows(axes, groups), shown.to_dict("records"), strict=True):
        right, held_out = fit["held_out_agree"], fit["held_out_cells"]
        colours = [style.GREY] * _CHOSEN_ON + [style.ACCENT] * right
        colours += [style.ALERT] * (held_out - right)
        places = [*range(-_CHOSEN_ON - 1, -1), *range(held_out)]
        axes.scatter(places, [row] * len(places), c=colours, marker="s", s=30, linewidths=0)
        counts[row] = f"{right} of {held_out}"
    labels.row_notes(axes, counts, "Match")
    middles = [-_CHOSEN_ON / 2 - 1.5, shown["held_out_cells"].max() / 2]
    axes.set_xticks(
        middles, ["Fitted to these", "Then predicted these (blue matches, red does not)"]
    )
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    axes.grid(visible=False)
    detail = (
        "Each square is one value in the paper's table. We tried many candidate settings on the "
        "grey values, and kept the two that fitted best."
    )
    labels.headline(figure, headline(finalists), detail)
    return figure


def _name(finalist: dict[Any, Any]) -> str:
    name = "Best fit" if finalist["rank"] == 1 else "Next-best fit"
    return f"{name} (the settings we use)" if finalist["differs_in"] == UNCHANGED else name


STUDY = Study(
    __name__,
    title="Choosing settings on a few values, and predicting the rest",
    settings=Holdout,
    runs=runs,
    follow_up=follow_up,
    analyse=analyse,
    findings=findings,
    tables={
        "holdout": "The best candidates' predictions",
        "holdout_grid": "Every candidate, ranked",
    },
    figures={
        "holdout": Drawing(
            draw,
            "A check that the settings are not overfitted. It is not a blind test, because we "
            "listed the settings to try after seeing the tables. These simulations have fewer "
            "repetitions than the main comparison, so a value matches a little more easily.",
        ),
    },
)
