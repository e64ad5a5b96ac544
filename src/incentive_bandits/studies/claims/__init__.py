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
            "How many claims get each verdict. The paper's own claims are counted apart from the "
            "tests that we added. A claim counts as proved only under settings that meet the "
            "proof's assumptions. It is not tested if the settings do not vary what it is about. "
            "The claims overlap, so the counts are a guide and not a score."
        ),
        "claims_list": Drawing(
            "Every claim and every test of ours, with its verdict under each set of settings. A "
            "claim can be supported on the problems that we ran, although its theorem is open or "
            "fails in the worst case.",
            tables=("claims",),
            function="figure:draw_list",
        ),
    },
)
