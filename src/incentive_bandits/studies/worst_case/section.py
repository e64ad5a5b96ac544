"""The finding on the hard instances, and the table of exponents."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.paper import claimed
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.worst_case.message import headline, steepest

__all__ = ["findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    fits = files.frame("audit/worst_case.csv")
    fit = steepest(fits)
    caveat = "A measurement over a limited range can neither prove nor refute a theorem."
    if fit["assumptions"] == "1 only" and len(claimed.above(fits)):
        caveat = (
            "That problem fits the theorem as stated, but not the appendix's extra assumptions."
        )
    sentences = [
        "Theorems 5 and 6 are about the worst case, so we tried arms that are hard to tell apart.",
        f"On the problem “{fit['instance']}”, {claimed.total_of(fit)} grows like "
        f"T^({fit['adjusted']:.2f}), where the claim is T^({fit['claimed']:.2f}), "
        "logarithms aside.",
        caveat,
    ]
    return [Finding(Part.FURTHER, headline(fits), sentences, figure="audit/worst_case")]


def table(fits: pd.DataFrame) -> Table:
    rows = [
        [
            str(fit["instance"]),
            fit["assumptions"],
            capital(claimed.total_of(fit)),
            *claimed.exponent_cells(fit),
        ]
        for fit in fits.to_dict("records")
    ]
    header = ["Problem", "Assumptions met", "Total", *claimed.EXPONENT_HEADER]
    return Table(header, rows, text_columns=3)
