"""Whether the schemes withstand drift, and what the incentives add."""

from incentive_bandits.paper.study import Drawing, Study, for_each_protocol
from incentive_bandits.studies.drift.design import Drift, runs

STUDY = Study(
    title="Drift and greedy agents",
    settings=Drift,
    runs=for_each_protocol(runs),
    tables=("drift",),
    figures={"drift": Drawing("Pseudo-regret and compensation as the drift grows.")},
)
