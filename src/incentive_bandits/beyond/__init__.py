"""Beyond the paper: its schemes, the field's and ours, on regret and on what they must pay."""

from incentive_bandits.beyond import figure, summary_figure
from incentive_bandits.beyond.analysis import analyse
from incentive_bandits.beyond.design import runs
from incentive_bandits.beyond.finding import findings
from incentive_bandits.beyond.settings import Beyond
from incentive_bandits.study import Drawing, Study

STUDY = Study(
    __name__,
    title="Beyond the paper",
    settings=Beyond,
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={
        "results": "Each scheme's regret, compensation and cost on each problem",
        "summary": "Each scheme's averages over the problems, and its ratio to ours",
        "paper_rows": "Our scheme beside the paper's best, on each row of Tables 2 and 3",
        "besson": "Our rivals' regrets, beside those that Lilian Besson published",
    },
    figures={
        "summary": Drawing(
            summary_figure.draw,
            "Frugal is our own scheme. Each dot is a geometric mean over the problems, with its "
            "95% interval. The blue rows use the paper's own tuning. The green rows are the three "
            "cheapest of all other rivals, where “tuned” means that we tuned it for cost, by a "
            "simpler search than we used for ours. This is the larger of the benchmark's two sets "
            "of problems.",
        ),
        "summary_all": Drawing(
            summary_figure.draw_all,
            "A rival would clearly beat ours if its whole line lay in the shaded strip. Each dot "
            "is a geometric mean over the problems, and its line is the 95% interval.",
            about="The cost of every rival, as a multiple of ours",
        ),
        "frontier": Drawing(
            figure.least_drift,
            "Our own scheme against the best of all its rivals, one problem at a time. A dot "
            "to the left of 1 means that ours costs less, and a line that reaches 1 is a tie. The "
            "rivals are known bandit policies, which docs/schemes.md describes.",
            about="Our scheme against its best rival on each named problem, at the least drift",
        ),
        "frontier_drift": Drawing(
            figure.most_drift,
            "Our own scheme against the best of all its rivals, one problem at a time. The "
            "drift slope is the share of a payment that is added to the report. A dot to the left "
            "of 1 means that ours costs less, and a line that reaches 1 is a tie.",
            about="The same, at the most drift",
        ),
    },
)
