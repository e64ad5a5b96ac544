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
    return (
        f"On a harder problem, {claimed.total_of(fit)} grows faster than "
        f"{claimed.theorem_of(fit)} claims"
    )


def share_above(fits: pd.DataFrame) -> "pd.Series[float]":
    """For each `name`, the share of its problems on which it grows faster than its claim."""
    over = fits.index.isin(claimed.above(fits).index)
    return fits.assign(over=over).groupby("name")["over"].mean()


def on_every_problem(shares: "pd.Series[float]") -> str:
    always = [str(name) for name, share in shares.items() if share == 1]
    if not always:
        return "No total outgrows its theorem on every harder problem"
    verb = "outgrows its theorem" if len(always) == 1 else "outgrow their theorems"
    return f"{listed(always)} {verb} on every harder problem"
