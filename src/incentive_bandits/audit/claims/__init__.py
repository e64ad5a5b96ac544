"""A verdict on each of the paper's claims."""

from incentive_bandits.audit.claims import figure
from incentive_bandits.audit.claims.analysis import analyse
from incentive_bandits.audit.claims.design import Claims
from incentive_bandits.audit.claims.finding import findings
from incentive_bandits.study import Drawing, Study

STUDY = Study(
    __name__,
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
    analyse=analyse,
    findings=findings,
    tables={"claims": "Each claim, with its verdict and the evidence"},
    figures={
        "claims": Drawing(
            figure.draw,
            "A claim is undecided if our simulations cannot tell, or if the settings do not vary "
            "what it is about. The claims overlap, so one cause can make several of them fail.",
        ),
    },
)
