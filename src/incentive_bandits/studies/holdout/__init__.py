"""Choosing the settings on a part of each table, and predicting the rest."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.holdout.design import Holdout, runs

STUDY = Study(
    title="Held-out cells",
    settings=Holdout,
    runs=runs,
    tables=("holdout", "holdout_grid"),
    figures={"holdout": Drawing("Errors on the cells chosen by, and on the rest.")},
)
