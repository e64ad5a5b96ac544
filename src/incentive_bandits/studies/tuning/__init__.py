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
            "Discounted and sliding-window UCB forget old reports, and plain UCB1 does not. Here "
            "they forget at the rates that the paper chose. Each set of settings uses its own "
            "measure of regret."
        ),
        "tuning_retuned": Drawing(
            "Discounted and sliding-window UCB forget old reports, and plain UCB1 does not. Here "
            "each forgets at the rate that did best in separate simulations. We show the settings "
            "under which the paper's own rates do worst.",
            ("tuning",),
            "figure:draw_retuned",
            "The schemes that forget beside plain UCB1, after retuning",
        ),
    },
)
