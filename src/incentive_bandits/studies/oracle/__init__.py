"""What an unpaid oracle would score in the tables' measure of regret."""

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.oracle.design import runs

STUDY = Study(
    title="Which regret",
    settings=Settings,
    runs=for_each_protocol(runs),
    tables=("oracle",),
    figures={
        "oracle": Drawing("The reported regret beside the pseudo-regret and an oracle's score.")
    },
)
