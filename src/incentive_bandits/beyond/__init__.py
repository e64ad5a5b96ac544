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
        "results": "The totals on each problem",
        "summary": "Their averages",
        "paper_rows": "Frugal on Tables 2 and 3",
        "besson": "Our rivals, beside Lilian Besson's results",
    },
    figures={
        "summary": Drawing(
            summary_figure.draw,
            "Each dot is a geometric mean over the larger of our two sets of problems, with its "
            "95% interval. The green rows are the three cheapest other rivals.",
        ),
        "summary_all": Drawing(
            summary_figure.draw_all,
            "A rival would clearly beat ours if its whole line lay in the shaded strip. Each dot "
            "is a geometric mean over the problems, and its line is the 95% interval.",
            about="Every rival",
        ),
        "frontier": Drawing(
            figure.least_drift,
            "Our own scheme against the best of all its rivals, one problem at a time. A dot "
            "to the left of 1 means that ours costs less, and a line that reaches 1 is a tie. The "
            "rivals are known bandit policies, which docs/schemes.md describes.",
            about="The best rival on each problem",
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
