"""The grids of γ_C and τ_C."""

from incentive_bandits.model.settings import Positive, Settings, Steps
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.settings import Grid, Sample


class Tuning(Settings):
    breakpoints: Grid[Steps]
    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample


def runs(design: Design, study: Tuning) -> list[Labelled]:
    """The whole grid twice: on streams to choose by, and on streams to report."""
    family, found = design.protocol.abrupt, []
    for paper in map(design.constants, study.breakpoints):
        for policy, name in (("ducb", "gamma_c"), ("swucb", "tau_c")):
            for value in sorted({*getattr(study, name), getattr(paper, name)}):
                experiment = family.at(paper.model_copy(update={name: value}))
                for stream in ("selection", "fresh"):
                    found += design.runs(
                        family,
                        experiment | {"repetitions": study.repetitions},
                        [policy],
                        stream,
                        breakpoints=paper.breakpoints,
                        constant=value,
                        paper_choice=value == getattr(paper, name),
                        streams=stream,
                    )
    return totals_only(found)
