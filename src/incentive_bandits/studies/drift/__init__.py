"""Whether the schemes withstand drift, and what the incentives add."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.drift.design import Drift, runs

STUDY = Study(
    title="Stronger drift, and a simpler rule",
    settings=Drift,
    runs=for_each_protocol(runs),
    tables={"drift": "Each policy's totals at each strength of drift"},
    figures={
        "drift": Drawing(
            "Drift is the bias that a payment adds to a report: at slope 1, the report rises by "
            "the whole payment. The greedy rule pays only to try an arm of which it knows nothing. "
            "At each slope we show whichever of the paper's schemes loses least, with its 95% "
            "band. Plain UCB1, which never forgets, is not one of those schemes."
        ),
        "drift_ucb1": Drawing(
            "Drift is the bias that a payment adds to a report. Linear drift is the payment times "
            "the slope, and saturating drift stops growing at a cap. Plain UCB1 never forgets, "
            "unlike the paper's two schemes for abrupt change. Shading shows 95% intervals.",
            ("drift",),
            "figure:draw_ucb1",
            "Plain UCB1 beside the schemes that forget, as the drift grows",
        ),
        "drift_all": Drawing(
            "Drift is the bias that a payment adds to a report, and its slope is the bias for each "
            "unit paid. Each bar shows the worst result over the sets of settings, and over drift "
            "with and without a cap. "
            "A greedy rule pays only to try an arm of which it knows nothing.",
            ("drift",),
            "figure:draw_all",
            "How much strong drift changes each scheme's totals",
        ),
    },
)
