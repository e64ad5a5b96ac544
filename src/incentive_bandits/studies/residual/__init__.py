"""Why Table 3 still differs slightly from ours under the inferred settings."""

from incentive_bandits.paper.study import Study
from incentive_bandits.studies.residual.design import Residual, runs

STUDY = Study(
    title="What is left of the difference in Table 3",
    settings=Residual,
    runs=runs,
    tables={"residual": "How well our Table 3 fits the printed one after each correction"},
    figures={},
)
