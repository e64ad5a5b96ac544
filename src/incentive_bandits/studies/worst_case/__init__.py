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
            "The total that comes nearest to its theorem's limit, or goes furthest past it, on "
            "problems whose two arms are hard to tell apart. Both axes are logarithmic. The dotted "
            "line grows as fast as the theorem allows, from the same first point.",
            ("worst_case_curves", "worst_case"),
        ),
        "worst_case_exponents": Drawing(
            "With a small fixed gap between the arms, short runs alone can make growth look fast. "
            "A place is grey where we measure that, but prove that the theorem holds in the long "
            "run. The constant c sets how much ε-greedy explores.",
            ("worst_case",),
            "figure:draw_exponents",
            "Which growth rates stay within the theorems, on each harder problem",
        ),
    },
)
