"""What the exponents say, for the figures' titles and the report's headlines."""

import pandas as pd

from incentive_bandits.display.names import listed, out_of
from incentive_bandits.study import claimed

CLEARLY_SUBLINEAR = 0.95
"""An exponent's whole interval must lie at or below this. Growth in proportion to time has 1."""


def in_horizon(fits: pd.DataFrame) -> pd.DataFrame:
    return fits[fits["variable"] == "horizon"]


def slower_than_time(fits: pd.DataFrame) -> "pd.Series[bool]":
    """For each scheme, whether all its totals clearly grow more slowly than time."""
    fits = in_horizon(fits)
    return (fits["high"] <= CLEARLY_SUBLINEAR).groupby(fits["policy"]).all()


def against_time(fits: pd.DataFrame, finding: str = "grow more slowly than time") -> str:
    """The paper's main conclusion, as far as these fits bear it out."""
    slower = slower_than_time(fits)
    schemes = out_of(slower.sum(), len(slower))
    clearly = "" if slower.all() else "clearly "
    totals = f"regret and compensation {clearly}{finding}"
    return f"On the paper's problems, {totals} for {schemes} schemes"


def against_claims(fits: pd.DataFrame) -> str:
    """A growth rate is one scheme's regret or compensation, under every protocol."""
    rates = ["policy", "metric"]
    measured, over = fits.dropna(subset="adjusted_low"), claimed.above(fits)
    total = len(measured.drop_duplicates(rates))
    outside = len(over.drop_duplicates(rates))
    share = "All" if not outside else "Most" if 2 * outside < total else "At most half of the"
    text = f"{share} measured growth rates stay within the theorems"
    if over.empty:
        return text
    return f"{text}; {claimed.total_of(over.iloc[0].to_dict())} is furthest outside"


def with_more_change(fits: pd.DataFrame) -> str:
    """Of the exponents in the breakpoints and in the variation budget."""
    over = list(dict.fromkeys(map(claimed.total_of, claimed.above(fits).to_dict("records"))))
    start = "Over the amounts of change that we ran"
    if not over:
        return f"{start}, no total grows faster than its theorem claims"
    which = listed(over) if len(over) <= 2 else f"{len(over)} totals"
    return f"{start}, {which} {'grow' if over[1:] else 'grows'} faster than the theorems claim"
