"""Beyond the paper: its schemes, the field's and ours, on regret and on what they must pay."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.beyond.design import runs
from incentive_bandits.studies.beyond.settings import Beyond

STUDY = Study(
    title="Beyond the paper",
    target="beyond",
    settings=Beyond,
    runs=runs,
    tables={
        "results": "Each scheme's regret, compensation and cost on each problem",
        "summary": "Each scheme's averages over the problems, and its ratio to ours",
        "paper_rows": "Our scheme beside the paper's best, on each row of Tables 2 and 3",
        "besson": "Our rivals' regrets, beside those that Lilian Besson published",
    },
    figures={
        "summary": Drawing(
            "The cost of every scheme over all problems. A row whose interval lies wholly to the "
            "right of 1 costs more than our scheme does. The named problems are ones that we or "
            "others set, and the drawn problems are made at random.",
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
