"""Beyond the paper: its schemes, the field's and ours, on regret and on what they must pay."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.beyond.design import runs
from incentive_bandits.studies.beyond.settings import Beyond

STUDY = Study(
    title="Beyond the paper",
    target="beyond",
    settings=Beyond,
    runs=runs,
    tables=("results", "summary", "paper_rows", "besson"),
    figures={
        "summary": Drawing("Every scheme over all problems.", function="figure:summary"),
        "frontier": Drawing("Each problem at the least drift.", ("results",), "figure:least_drift"),
        "frontier_drift": Drawing(
            "Each problem at the most drift.", ("results",), "figure:most_drift"
        ),
    },
)
