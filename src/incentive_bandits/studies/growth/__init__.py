"""How regret and compensation grow, beside the orders of Theorems 1 to 6."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.growth.design import Growth, runs

STUDY = Study(
    title="Growth",
    settings=Growth,
    runs=for_each_protocol(runs),
    tables=("growth", "growth_curves"),
    figures={
        "growth": Drawing("Measured log-log exponents beside the claimed upper bounds."),
        "growth_curves": Drawing(
            "The totals behind the exponents.", ("growth_curves",), "curves_figure:draw"
        ),
    },
)
