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
            "The growth exponents on problems whose two arms are hard to tell apart, with 95% "
            "intervals. With a small fixed gap between the arms, short runs alone can make growth "
            "look fast. That is why UCB1 has grey marks although its theorems hold. The constant c "
            "sets how much ε-greedy explores. A total that is always 0 is left out.",
            ("worst_case",),
            "figure:draw_exponents",
            "Every growth exponent on the harder problems, beside the claimed one",
        ),
    },
)
