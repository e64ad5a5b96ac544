"""Each cell of regret, beside the oracle's score and the pseudo-regret."""

import pandas as pd

from incentive_bandits.model.settings import Settings
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.study import Given


def analyse(given: Given[Settings]) -> dict[str, pd.DataFrame]:
    rows = []
    for run in given.runs:
        outcome = load_outcome(run["path"])
        reported, pseudo = outcome.final(run["regret"]), outcome.final("pseudo_regret")
        rows.append(
            {key: run[key] for key in ("protocol", "table", "setting", "policy", "horizon")}
            | {
                "measure": run["regret"],
                "reported": reported["mean"],
                "reported_se": reported["se"],
            }
            | {
                "oracle": run["oracle"],
                "pseudo_regret": pseudo["mean"],
                "pseudo_regret_se": pseudo["se"],
            }
        )
    return {"oracle": pd.DataFrame(rows)}
