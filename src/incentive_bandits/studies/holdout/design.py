"""A grid of candidate settings, run on one row of Table 2 and one column of Table 3."""

import math
import warnings
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.inputs.problems import SettingError, within
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import Positive, Settings, Whole
from incentive_bandits.paper.changes import ByPolicy, alternative, table_settings
from incentive_bandits.paper.design import Design, Designs, Labelled
from incentive_bandits.paper.published import published
from incentive_bandits.paper.settings import Sample
from incentive_bandits.support.errors import InputWarning

FAMILIES = {"abrupt": 2, "continuous": 3}
"""The table of each."""
MAX_CANDIDATES = 5000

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
        printed = sorted(set(published().query(f"table == {table}")["setting"]))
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
