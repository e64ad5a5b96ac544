"""The grids of γ_C and τ_C."""

import math

from incentive_bandits.model.settings import Positive, Settings, Steps
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.settings import Grid, Sample


class Authors(Settings):
    """The search as the paper describes it."""

    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample


class Tuning(Settings):
    breakpoints: Grid[Steps]
    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample
    authors: Authors


def runs(design: Design, study: Tuning) -> list[Labelled]:
    """The whole grid twice, on streams to choose by and on streams to report; and UCB1."""
    family, found = design.protocol.abrupt, []
    for paper in map(design.constants, study.breakpoints):
        experiment = family.at(paper)
        experiment["repetitions"] = study.repetitions
        found += design.runs(family, experiment, ["ucb1"], "fresh", breakpoints=paper.breakpoints)
        for policy, name, setting, never in (
            ("ducb", "gamma_c", "gamma", 1),
            ("swucb", "tau_c", "tau", family.horizon),
        ):
            chosen = getattr(paper, name)
            for value in sorted({*getattr(study, name), chosen, math.inf}):
                experiment["policies"][policy][setting] = (
                    {"c": value} if value < math.inf else never
                )
                for stream in ("selection", "fresh"):
                    found += design.runs(
                        family,
                        experiment,
                        [policy],
                        stream,
                        breakpoints=paper.breakpoints,
                        constant=value,
                        paper_choice=value == chosen,
                        authors_grid=value in (chosen, *getattr(study.authors, name)),
                        streams=stream,
                    )
    return totals_only(found)
