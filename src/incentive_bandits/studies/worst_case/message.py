"""What the exponents say, for the figures' titles and the report's headline."""

import pandas as pd

from incentive_bandits.display.names import listed
from incentive_bandits.paper import claimed


def steepest(fits: pd.DataFrame) -> claimed.Fit:
    """The fit that is furthest above its claim, or else nearest to it."""
    over = claimed.above(fits)
    if over.empty:
        over = fits.assign(room=fits["claimed"] - fits["adjusted"]).sort_values("room")
    return over.iloc[0].to_dict()


def headline(fits: pd.DataFrame) -> str:
    if claimed.above(fits).empty:
        return "On harder problems, no total clearly grows faster than Theorems 5 and 6 claim"
    fit = steepest(fits)
    where = "Without a fixed gap between the arms" if lacks_a_gap(fit) else "Over our horizons"
    return f"{where}, {claimed.total_of(fit)} grows faster than {claimed.theorem_of(fit)} claims"


def lacks_a_gap(fit: claimed.Fit) -> bool:
    return bool(fit["assumptions"] == "1 only")


def overview(fits: pd.DataFrame) -> str:
    """Of fits that have a total's `name`, and whether it is `over` its claim."""
    always = [str(name) for name, over in fits.groupby("name")["over"] if over.all()]
    start = "Over the horizons that we ran"
    if not always:
        return f"{start}, no total outgrows its theorem on every problem"
    verb = "outgrow their theorems" if always[1:] else "outgrows its theorem"
    return f"{start}, {listed(always)} {verb} on every problem"
