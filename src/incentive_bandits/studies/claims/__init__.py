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
            "A claim holds if we prove it or our simulations support it. It is undecided if they "
            "cannot tell, or do not vary what it is about. Six claims about the worst case are run "
            "under one set of settings only. The claims overlap, so the counts are not a score."
        ),
        "claims_list": Drawing(
            "Each of the paper's claims with its verdict, for looking up. A claim can be supported "
            "on the problems that we ran, although its theorem is open or fails in the worst case.",
            tables=("claims",),
            function="figure:draw_list",
            about="Each of the paper's claims, coloured by its verdict",
        ),
    },
)
