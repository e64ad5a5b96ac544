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
            "The paper's schemes forget old reports, and its users forget them too. A real "
            "platform may show lifetime ratings, which average all reports ever made. An arm "
            "that has turned bad then still looks good, so users must be paid to avoid it. Here "
            f"one arm's mean falls from {BEFORE} to {AFTER} halfway, and the other stays at "
            f"{STEADY}. Each line is one scheme, with its 95% band. Frugal is shown with and "
            "without probing."
        )
    },
)
