"""What an unpaid oracle would score in the tables' measure of regret."""

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.oracle.design import runs

STUDY = Study(
    title="What the tables' regret measures",
    settings=Settings,
    runs=for_each_protocol(runs),
    tables={"oracle": "The reported regret of each scheme, and of always pulling the best arm"},
    figures={
        "oracle": Drawing(
            "The perfect policy always pulls the best arm and never pays, so it loses no reward. "
            "If it still scores above 0, that is because the table counts regret from rescaled "
            "reports, which adds an offset at every step. We show the problem in which that "
            "offset is the largest share of a scheme's regret."
        ),
        "oracle_pseudo_regret": Drawing(
            "Each dot is one regret value of Table 2 or Table 3 in our simulations. Those count "
            "regret from what users report. The true loss is the pseudo-regret, which is counted "
            "from the arms' means. On the line at 0, the two are equal.",
            ("oracle",),
            "figure:draw_pseudo_regret",
            "How far the tables' regret lies from the pseudo-regret",
        ),
    },
)
