"""The bounds that settle Theorems 1 to 6, each checked against the simulator."""

from incentive_bandits.audit.bounds import figure
from incentive_bandits.audit.bounds.analysis import analyse
from incentive_bandits.audit.bounds.design import runs
from incentive_bandits.audit.bounds.finding import findings
from incentive_bandits.audit.bounds.settings import Bounds
from incentive_bandits.study import Drawing, Study

STUDY = Study(
    __name__,
    title="The theorems",
    settings=Bounds,
    reads=("growth_curves",),
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={"bounds": "Our bounds, beside the simulated totals"},
    figures={
        "bounds": Drawing(
            figure.draw,
            "What sliding-window UCB pays on two arms without noise, at the paper's window. "
            "Theorem 4 gives no constant, so its curve is drawn through the first point.",
        ),
        "bounds_checks": Drawing(
            figure.draw_checks,
            "A check that our own bounds and our simulator agree. Each mark is one simulated "
            "case. A bound is too loose to test if it exceeds the regret of always pulling the "
            "worst arm, or a payment of 1 at every step.",
            about="How near each total comes to its bound",
        ),
    },
)
