"""The out-of-sample finding, and the counts."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.outputs import Finding, Outputs
from incentive_bandits.paper.thesis import HELD_OUT


def finding(files: Outputs) -> Finding | None:
    points = files.frame("audit/curves.csv")
    held = points[points["figure"] == HELD_OUT].groupby("protocol", sort=False)["agrees"]
    counts = " and ".join(f"{a.sum()} of {len(a)} {noun(protocol)}" for protocol, a in held)
    sentence = (
        f"Figure {HELD_OUT}'s values took no part in choosing the settings, and of its points as "
        f"the first author's thesis draws them, {counts} agree with ours."
    )
    return Finding("Out of sample", sentence, "curves") if counts else None


def table(points: pd.DataFrame) -> Table:
    rows = [
        [
            title(protocol),
            f"Figure {figure}",
            f"{part['agrees'].sum()} of {len(part)}",
            f"{part['z'].abs().max():.1f}",
        ]
        for (protocol, figure), part in points.groupby(["protocol", "figure"])
    ]
    return Table(["Protocol", "Curves", "Points that agree", "Largest |z|"], rows, text_columns=2)
