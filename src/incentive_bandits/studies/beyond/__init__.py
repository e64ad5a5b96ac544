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
            "Frugal is our own scheme. Each dot is a geometric mean over the problems, with its "
            "95% interval. The blue rows use the paper's own tuning. The green rows are the three "
            "cheapest of all other rivals, where “tuned” means that we tuned it for cost, by a "
            "simpler search than we used for ours. This is the larger of the benchmark's two sets "
            "of problems.",
            function="summary_figure:draw",
        ),
        "summary_all": Drawing(
            "A rival would clearly beat ours if its whole line lay in the shaded strip. Each dot "
            "is a geometric mean over the problems, and its line is the 95% interval.",
            ("summary",),
            "summary_figure:draw_all",
            "The cost of every rival, as a multiple of ours",
        ),
        "frontier": Drawing(
            "Our own scheme against the best of all its rivals, one problem at a time. A dot "
            "to the left of 1 means that ours costs less, and a line that reaches 1 is a tie. The "
            "rivals are known bandit policies, which docs/schemes.md describes.",
            ("results",),
            "figure:least_drift",
            "Our scheme against its best rival on each named problem, at the least drift",
        ),
        "frontier_drift": Drawing(
            "Our own scheme against the best of all its rivals, one problem at a time. The "
            "drift slope is the share of a payment that is added to the report. A dot to the left "
            "of 1 means that ours costs less, and a line that reaches 1 is a tie.",
            ("results",),
            "figure:most_drift",
            "The same, at the most drift",
        ),
    },
)
