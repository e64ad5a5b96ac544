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
            "Every growth exponent on the harder problems, with its 95% interval, after dividing "
            "out the theorem's logarithmic factor. A red dot lies above the claim. The gap is the "
            "difference between the arms' means, and c sets how much ε-greedy explores. A total "
            "that is always 0 is left out. With a small fixed gap, short runs alone can make a "
            "slope steep, so a red dot does not refute a theorem.",
            ("worst_case",),
            "figure:draw_exponents",
        ),
    },
)
