"""Whether Table 2's γ_C and τ_C minimise the regret."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.tuning.design import Tuning, runs

STUDY = Study(
    title="Forgetting against plain UCB1, with retuning",
    settings=Tuning,
    runs=for_each_protocol(runs),
    tables={
        "tuning": "Regret at the paper's constants and at retuned ones",
        "tuning_grid": "Regret at every constant that was tried",
    },
    figures={
        "tuning": Drawing(
            "Discounted and sliding-window UCB forget old data, and plain UCB1 does not. Each dot "
            "is one row of Table 2. A blue dot is clearly ahead of UCB1. A retuned scheme uses the "
            "rate of forgetting that did best in separate simulations, in place of the paper's."
        ),
        "tuning_memory": Drawing(
            "A scheme's memory is how long it keeps old reports. We searched for the length that "
            "gives the least regret. A dot to the right of the line is longer than the paper's.",
            ("tuning",),
            "memory_figure:draw",
            "The best length of memory, as a multiple of the paper's",
        ),
    },
)
