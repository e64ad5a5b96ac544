"""From the text to the numbers: what each single setting does to the tables."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.ablation.design import Ablation, runs

STUDY = Study(
    title="From the text to the numbers",
    settings=Ablation,
    runs=runs,
    tables=("ablation", "ablation_cells"),
    figures={
        "ablation": Drawing(
            "Each cell's distance from the paper, under each single change.",
            ("ablation", "ablation_cells"),
        )
    },
)
