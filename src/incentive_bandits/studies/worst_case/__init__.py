"""Theorems 5 and 6 on hard instances within the budget."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.worst_case.design import WorstCase, runs

STUDY = Study(
    title="Hard instances",
    settings=WorstCase,
    runs=runs,
    tables=("worst_case", "worst_case_curves"),
    figures={"worst_case": Drawing("Growth on hard instances.", ("worst_case_curves",))},
)
