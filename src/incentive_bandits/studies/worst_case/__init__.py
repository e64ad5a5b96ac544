"""Theorems 5 and 6 on hard instances within the budget."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.worst_case.design import WorstCase, runs

STUDY = Study(
    title="Theorems 5 and 6 on harder problems",
    settings=WorstCase,
    runs=runs,
    tables={
        "worst_case": "The growth exponents on harder problems",
        "worst_case_curves": "The totals from which those exponents are fitted",
    },
    figures={
        "worst_case": Drawing(
            "A harder problem has two arms that are hard to tell apart. Of all the totals that we "
            "measured on such problems, this one does worst against its theorem. The dotted line "
            "grows as fast as the theorem allows. Both axes are logarithmic.",
            ("worst_case_curves", "worst_case"),
        ),
        "worst_case_exponents": Drawing(
            "A grey cell grows fast in our runs, although we prove its theorem for long ones. "
            "With equal means no choice is wrong, so there is no regret to measure. The "
            "constant c sets how much ε-greedy explores. The row that names no c keeps the value "
            "used for Table 3.",
            ("worst_case",),
            "figure:draw_exponents",
            "Which growth rates stay within the theorems, on each harder problem",
        ),
    },
)
