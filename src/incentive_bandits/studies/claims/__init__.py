"""A verdict on each of the paper's claims."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.claims.design import Claims

STUDY = Study(
    title="The claims",
    settings=Claims,
    reads=(
        "table2",
        "table3",
        "figure2",
        "figure3",
        "growth",
        "growth_curves",
        "bounds",
        "worst_case",
        "tuning",
        "drift",
    ),
    tables=("claims",),
    figures={"claims": Drawing("The verdict on each claim under each protocol.")},
)
