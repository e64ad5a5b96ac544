"""The finding on the figure that was not fitted, and the counts."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.thesis import HELD_OUT, matches
from incentive_bandits.studies.curves.message import headline, nearest


def findings(files: Outputs) -> list[Finding]:
    points = files.frame("audit/curves.csv")
    held = points[points["figure"] == HELD_OUT]
    if held.empty:
        return []
    sentences = [
        "Settings that were inferred from the tables need a test on other data.",
        f"We took only the number of breakpoints from Figure {HELD_OUT}, and none of its values.",
        "We compare whole curves, as the first author's thesis draws them.",
    ]
    return [Finding(Part.REPLICATION, headline(nearest(held)), sentences, figure="audit/curves")]


def table(points: pd.DataFrame) -> Table:
    rows = [
        [
            capital(settings_of(protocol)),
            f"Figure {figure}",
            f"{matches(part).sum()} of {len(matches(part))}",
            f"{part['agrees'].sum()} of {len(part)}",
            f"{part['z'].abs().max():.1f}",
        ]
        for (protocol, figure), part in points.groupby(["protocol", "figure"])
    ]
    header = ["Settings", "Figure", "Curves that match", "Points that match", "Largest distance"]
    return Table(header, rows, text_columns=2)
