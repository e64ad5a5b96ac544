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
        "summary": Drawing(
            "The cost of every scheme over all problems. A row whose interval lies wholly to the "
            "right of 1 costs more than our scheme does.",
            function="figure:summary",
        ),
        "frontier": Drawing(
            "Our scheme beside its best rival on each named problem, at the least drift.",
            ("results",),
            "figure:least_drift",
        ),
        "frontier_drift": Drawing(
            "Our scheme beside its best rival on each named problem, at the most drift.",
            ("results",),
            "figure:most_drift",
        ),
    },
)
