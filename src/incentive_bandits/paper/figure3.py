"""Figure 3: the curves of Figure 2, with other constants."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.model.outcome import Z95
from incentive_bandits.paper import breakpoints, showing, thesis

if TYPE_CHECKING:
    import pandas as pd

    from incentive_bandits.paper.aggregate import Runs
    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs
    from incentive_bandits.paper.setup import Setup

TITLE = "The curves of Figure 2, with other constants"
STATED = {"horizon": 5000, "breakpoints": 1, "gamma_c": 40, "tau_c": 1}
"""What the paper's caption says. The runs follow the protocol."""


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.abrupt
    return design.with_breakpoints(design.runs(family, family.at(family.figure3)))


def tidy(runs: Runs) -> dict[str, bytes]:
    return breakpoints.tidy(runs)


def render(data: Path, setup: Setup) -> dict[str, bytes]:
    return breakpoints.render(data, setup, 3)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, points = breakpoints.beside_thesis(files, config, 3, STATED)
    agrees = {protocol: thesis.matches(thesis.held_out(own)) for protocol, own in points.items()}
    verdict = showing.matching(agrees, "curves of DUCB and SWUCB in the thesis")
    caveat = f"{thesis.LIMITS} {_off_the_band(points)}" if "as_published" in points else ""
    return showing.Item("figure3", TITLE, verdict, versions, caveat)


def _off_the_band(points: dict[str, pd.DataFrame]) -> str:
    """Why the thesis's marks for UCB1's regret lie outside our band, if chance explains it."""
    own = points["as_published"].query("policy == 'ucb1' and metric == 'regret'")
    if not (((own["mean"] - own["thesis"]).abs() > Z95 * own["se"]).any() and own["agrees"].all()):
        return ""
    return (
        "Under the inferred settings, the marks for UCB1's regret lie outside our band. That band "
        "has only our own sampling error, and the thesis averages just "
        f"{thesis.drawn(3)['repetitions'].iloc[0]} repetitions. Counting the error of both, the "
        f"marks are at most {own['z'].abs().max():.1f} standard errors away."
    )
