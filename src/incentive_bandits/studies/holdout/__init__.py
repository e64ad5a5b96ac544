"""Choosing the settings on a part of each table, and predicting the rest."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.holdout.design import Holdout, runs

STUDY = Study(
    title="Choosing settings on a few values, and predicting the rest",
    settings=Holdout,
    runs=runs,
    tables={
        "holdout": "How well the best candidate settings predict the other values",
        "holdout_grid": "Every candidate, ranked by its error on the values used to choose",
    },
    figures={
        "holdout": Drawing(
            "A check that the settings are not overfitted. It is not a blind test, because we "
            "listed the settings to try after seeing the tables. These simulations have fewer "
            "repetitions than the main comparison, so a value matches a little more easily."
        )
    },
)
