"""What the schemes pay when the agents see ratings that do not forget with the policy."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.lifetime.design import AFTER, BEFORE, STEADY, Lifetime, runs

STUDY = Study(
    title="What the agents see",
    settings=Lifetime,
    runs=runs,
    tables={"lifetime": "Compensation and regret by horizon, for each thing that agents may see"},
    figures={
        "lifetime": Drawing(
            "A real platform may show ratings that do not forget when the scheme does. Here "
            f"one arm's mean falls from {BEFORE} to {AFTER} halfway, and the other stays at "
            f"{STEADY}. Each line is one scheme, with its 95% band. Frugal is shown with and "
            "without probing, and once more with relenting."
        )
    },
)
