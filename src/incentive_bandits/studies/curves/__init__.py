"""Figures 2, 3 and 5 against the thesis, point by point."""

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.study import Drawing, Study

STUDY = Study(
    title="Curves against the thesis",
    settings=Settings,
    reads=("figure2", "figure3", "figure5"),
    tables=("curves",),
    figures={"curves": Drawing("The thesis's points over our curves.")},
)
