"""Whether Table 2's γ_C and τ_C minimise the regret."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.tuning.design import Tuning, runs

STUDY = Study(
    title="Tuning",
    settings=Tuning,
    runs=for_each_protocol(runs),
    tables=("tuning", "tuning_grid"),
    figures={
        "tuning": Drawing("Regret over the grids of the two constants.", ("tuning_grid", "tuning"))
    },
)
