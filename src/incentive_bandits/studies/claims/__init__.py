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
    tables={"claims": "Each claim, with its verdict and the evidence"},
    figures={
        "claims": Drawing(
            "A claim is undecided if our simulations cannot tell, or if the settings do not vary "
            "what it is about. The claims overlap, so one cause can make several of them fail."
        ),
    },
)
