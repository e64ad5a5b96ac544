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
            "We ranked many candidate settings on one row of Table 2 or one column of Table 3. "
            "The best few, shown in that order, then predicted the table's other values. Each is "
            "named by how it differs from our settings, which by default are the inferred ones. "
            "The error is the root mean square of the percentage differences from the paper. "
            "These are fresh and shorter simulations, so their margins for a match are wider than "
            "in our main comparison. It is not a blind test: we listed the candidates after seeing "
            "the whole tables."
        )
    },
)
