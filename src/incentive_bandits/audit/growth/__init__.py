"""How regret and compensation grow, beside the orders of Theorems 1 to 6."""

from incentive_bandits.audit.growth import curves_figure, figure, totals_figure
from incentive_bandits.audit.growth.analysis import analyse
from incentive_bandits.audit.growth.design import Growth, runs
from incentive_bandits.audit.growth.finding import findings
from incentive_bandits.audit.growth.message import CLEARLY_SUBLINEAR
from incentive_bandits.study import Drawing, Study, for_each_protocol

STUDY = Study(
    __name__,
    title="How fast regret and compensation grow",
    settings=Growth,
    runs=for_each_protocol(runs),
    analyse=analyse,
    findings=findings,
    tables={
        "growth": "Exponents, beside the theorems'",
        "growth_curves": "The totals behind them",
    },
    figures={
        "growth_curves": Drawing(
            curves_figure.draw,
            "Each total is divided by the horizon, so a falling line means that it grows more "
            "slowly than time. Discounted and sliding-window UCB face abrupt change, and the other "
            "three face continuous change.",
        ),
        "growth": Drawing(
            figure.draw,
            "A total that grows like the square root of the horizon has the exponent 0.5. Each "
            "mark is a measured exponent with its 95% interval, after dividing out the theorem's "
            "logarithmic factor. The theorems are about very long runs on every problem. So "
            "measurements alone can neither prove nor refute them. Our verdicts rest on proofs.",
        ),
        "growth_change": Drawing(
            figure.draw_change,
            "The amount of change is the number of breakpoints, or the total movement of the arms' "
            "means. A mark past its bar is evidence against a theorem, but only a proof can settle "
            "it. The note beside such a mark says whether we have one.",
            about="Exponents in the amount of change",
        ),
        "growth_totals": Drawing(
            totals_figure.draw,
            "The totals from which the growth rates are fitted, on logarithmic axes. A total that "
            "doubled whenever the run's length or the amount of change did would follow the dashed "
            "line. The variation budget is the total movement of the arms' means.",
            about="The totals on logarithmic axes",
        ),
    },
    quoted={"CLEARLY_SUBLINEAR": CLEARLY_SUBLINEAR},
)
