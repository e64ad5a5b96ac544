"""How regret and compensation grow, beside the orders of Theorems 1 to 6."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.growth.design import Growth, runs

STUDY = Study(
    title="How fast regret and compensation grow",
    settings=Growth,
    runs=for_each_protocol(runs),
    tables={
        "growth": "The fitted growth exponents, beside those that the theorems claim",
        "growth_curves": "The totals from which those exponents are fitted",
    },
    figures={
        "growth_curves": Drawing(
            "Pseudo-regret is the expected reward lost by not pulling the best arm, and "
            "compensation is the total paid. Each is divided here by the horizon, which is the "
            "number of steps in the run. A falling line therefore means that the total grows more "
            "slowly than time. Discounted and sliding-window UCB face abrupt change. The other "
            "three face continuous change, and are restarted at fixed intervals.",
            ("growth_curves", "growth"),
            "curves_figure:draw",
        ),
        "growth": Drawing(
            "A total that grows like the square root of the horizon has the exponent 0.5. Each "
            "mark is a measured exponent with its 95% interval, after dividing out the theorem's "
            "logarithmic factor. The theorems are about very long runs on every problem. So "
            "measurements alone can neither prove nor refute them, and our verdicts rest on proofs."
        ),
        "growth_change": Drawing(
            "The amount of change is the number of breakpoints, or the total movement of the arms' "
            "means. A mark past its bar is evidence against a theorem, but only a proof can settle "
            "it. The note beside such a mark says whether we have one.",
            ("growth",),
            "figure:draw_change",
            "The growth exponents in the amount of change, beside the claimed ones",
        ),
        "growth_totals": Drawing(
            "The totals from which the growth rates are fitted, on logarithmic axes. A total that "
            "doubled whenever the run's length or the amount of change did would follow the dashed "
            "line. The variation budget is the total movement of the arms' means.",
            ("growth_curves", "growth"),
            "totals_figure:draw",
            "Each total's growth, beside growth in proportion",
        ),
    },
)
