"""The paper's main conclusion, the theorems' growth rates, and the table of exponents."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, listed, settings_of
from incentive_bandits.paper import claimed
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.growth.message import (
    CLEARLY_SUBLINEAR,
    against_claims,
    against_time,
    in_horizon,
    slower_than_time,
)

__all__ = ["CLEARLY_SUBLINEAR", "findings", "tables"]

_VARIABLES = {"horizon": "Horizon", "breakpoints": "Breakpoints", "budget": "Variation budget"}


def findings(files: Outputs) -> list[Finding]:
    fits = in_horizon(files.frame("audit/growth.csv"))
    return [_conclusion(fits), _theorems(fits)] if fits["exponent"].notna().any() else []


def _conclusion(fits: pd.DataFrame) -> Finding:
    protocols = listed(map(settings_of, fits["protocol"].unique()))
    sentences = [
        f"This is our test of the paper's main conclusion, under {protocols}.",
        f"The runs have from {fits['first'].min():,.0f} to {fits['last'].max():,.0f} steps.",
        f"The fastest-growing total rose like T^({fits['exponent'].max():.2f}), where T is the "
        "number of steps.",
    ]
    headline, holds = against_time(fits), bool(slower_than_time(fits).all())
    brief = "That is what the paper concludes." if holds else "So we cannot confirm the conclusion."
    return Finding(Part.REPLICATION, headline, sentences, None, "audit/growth_curves", holds, brief)


def _theorems(fits: pd.DataFrame) -> Finding:
    sentences = ["Each theorem limits how fast a scheme's regret or compensation grows with time."]
    if over := claimed.above(fits).to_dict("records"):
        worst = over[0]
        sentences += [
            f"Logarithms aside, {claimed.total_of(worst)} grows like T^({worst['adjusted']:.2f}), "
            f"where {claimed.theorem_of(worst)} claims at most T^({worst['claimed']:.2f}).",
            "A measurement over a limited range cannot refute a theorem by itself.",
        ]
    else:
        sentences.append("No measured rate is clearly above its limit, but that is not a proof.")
    return Finding(Part.REPLICATION, against_claims(fits), sentences, figure="audit/growth")


def tables(fits: pd.DataFrame) -> dict[str, Table]:
    """The exponents, under the name of each protocol."""
    return {settings_of(name): _table(own) for name, own in fits.groupby("protocol", sort=False)}


def _table(fits: pd.DataFrame) -> Table:
    rows = [
        [
            capital(claimed.total_of(fit)),
            _VARIABLES[fit["variable"]],
            *claimed.exponent_cells(fit),
        ]
        for fit in fits.to_dict("records")
    ]
    return Table(["Total", "Grows with", *claimed.EXPONENT_HEADER], rows, text_columns=2)
