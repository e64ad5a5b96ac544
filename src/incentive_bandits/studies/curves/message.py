"""What the comparison says, for the figures' titles and the report's headline."""

import pandas as pd

from incentive_bandits.display.names import capital, listed, out_of, settings_of
from incentive_bandits.paper.thesis import HELD_OUT, held_out, matches


def nearest(points: pd.DataFrame) -> pd.DataFrame:
    """The points of the protocol that agrees most often."""
    protocol = points.groupby("protocol", sort=False)["agrees"].mean().idxmax()
    return points[points["protocol"] == protocol]


def headline(points: pd.DataFrame) -> str:
    """Of one protocol's points."""
    numbers = list(points["figure"].unique())
    settings = capital(settings_of(points["protocol"].iloc[0]))
    if numbers == [HELD_OUT]:
        curves = matches(held_out(points))
        count = out_of(curves.sum(), len(curves))
        return f"{settings} predict {count} curves of Figure {HELD_OUT} that we did not fit"
    count = out_of(matches(points).sum(), len(matches(points)))
    return f"{settings} match {count} curves of {listed(f'Figure {n}' for n in numbers)}"
