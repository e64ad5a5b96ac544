"""How regret and compensation grow, beside the orders of Theorems 1 to 6."""

from incentive_bandits.audit.growth import curves_figure, figure, totals_figure
from incentive_bandits.audit.growth.analysis import analyse
from incentive_bandits.audit.growth.design import LONGER, Growth, runs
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
        "growth": "The fitted growth exponents, beside those that the theorems claim",
        "growth_curves": "The totals from which those exponents are fitted",
    },
    figures={
        "growth_curves": Drawing(
            curves_figure.draw,
            "Pseudo-regret is the expected reward lost by not pulling the best arm, and "
            "compensation is the total paid. Each is divided here by the horizon, which is the "
            "number of steps in the run. A falling line therefore means that the total grows more "
            "slowly than time. Discounted and sliding-window UCB face abrupt change. The other "
            "three face continuous change, and are restarted at fixed intervals.",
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
            about="The growth exponents in the amount of change, beside the claimed ones",
        ),
        "growth_totals": Drawing(
            totals_figure.draw,
            "The totals from which the growth rates are fitted, on logarithmic axes. A total that "
            "doubled whenever the run's length or the amount of change did would follow the dashed "
            "line. The variation budget is the total movement of the arms' means.",
            about="Each total's growth, beside growth in proportion",
        ),
    },
    quoted={"CLEARLY_SUBLINEAR": CLEARLY_SUBLINEAR, "LONGER": LONGER},
)
