"""What the study's section of the report shows."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import title


def table(totals: pd.DataFrame) -> Table:
    """Pseudo-regret at the two ends of one protocol's sweep."""
    regret = totals[totals["metric"] == "pseudo_regret"]
    low, high = regret["slope"].min(), regret["slope"].max()
    columns = [("linear", low), ("linear", high), ("saturating", high)]
    rows = []
    for (environment, policy), group in regret.groupby(["environment", "policy"], sort=False):
        means = group.set_index(["drift", "slope"])["mean"].to_dict()
        rows.append([title(environment), title(policy), *(f"{means[c]:.0f}" for c in columns)])
    header = [f"Slope {low:g}", f"Slope {high:g}", f"{high:g}, capped"]
    return Table(["Environment", "Policy", *header], rows, text_columns=2)
