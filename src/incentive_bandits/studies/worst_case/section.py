"""The table of exponents."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import title


def table(fits: pd.DataFrame) -> Table:
    rows = []
    groups = fits.fillna({"variant": ""}).groupby(["instance", "policy", "variant"], sort=False)
    for (instance, policy, variant), group in groups:
        shown = [
            "none"
            if pd.isna(f["exponent"])
            else f"{f['exponent']:.2f}, {f['adjusted']:.2f} ({f['claimed']:.2f})"
            for f in group.to_dict("records")
        ]
        name = f"{title(policy)}, {variant}".rstrip(", ")
        rows.append([str(instance), group["assumptions"].iloc[0], name, *shown])
    return Table(
        ["Instance", "Assumptions met", "Policy", "Pseudo-regret", "Compensation"], rows, 3
    )
