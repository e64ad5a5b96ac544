"""The bounds that settle Theorems 1 to 6, each checked against the simulator."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.bounds.design import runs
from incentive_bandits.studies.bounds.settings import Bounds

STUDY = Study(
    title="The theorems",
    settings=Bounds,
    runs=runs,
    reads=("growth_curves",),
    tables={"bounds": "Our bounds on the theorems, each beside the simulated total"},
    figures={
        "bounds": Drawing(
            "What sliding-window UCB pays on two arms without noise, at the paper's window. "
            "Theorem 4 gives no constant, so its curve is drawn through the first point."
        ),
        "bounds_checks": Drawing(
            "A check that our own bounds and our simulator agree. Each mark is one simulated "
            "case. A bound is too loose to test if it exceeds the regret of always pulling the "
            "worst arm, or a payment of 1 at every step.",
            tables=("bounds",),
            function="figure:draw_checks",
            about="Each simulated total, as a multiple of our bound on it",
        ),
    },
)
