"""What the schemes pay when the agents see ratings that do not forget with the policy."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.lifetime.design import Lifetime, runs

STUDY = Study(
    title="What the agents see",
    settings=Lifetime,
    runs=runs,
    tables={"lifetime": "Compensation and regret by horizon, for each thing that agents may see"},
    figures={
        "lifetime": Drawing(
            "Compensation against the horizon when the best arm falls halfway through the run. "
            "Each panel is one scheme, and each line is one way of showing ratings to the agents."
        )
    },
)
