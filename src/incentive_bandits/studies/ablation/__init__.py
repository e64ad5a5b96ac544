"""From the text to the numbers: what each single setting does to the tables."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.ablation.design import Ablation, runs

STUDY = Study(
    title="Which settings the match depends on",
    settings=Ablation,
    runs=runs,
    tables={
        "ablation": "How many values still match after each change to one setting",
        "ablation_cells": "Every value of the paper's tables after each such change",
    },
    figures={
        "ablation": Drawing(
            "Each row changes one of our settings, and simulates the table again. A long bar means "
            "that the match with the paper depends on that setting."
        ),
        "ablation_values": Drawing(
            "How much our results depend on each setting. The axis is logarithmic, and the line "
            "marks a change of 10%. Each move is a share of the value before the change.",
            ("ablation",),
            "figure:draw_values",
            "How far each change to one setting moves the tables",
        ),
    },
)
