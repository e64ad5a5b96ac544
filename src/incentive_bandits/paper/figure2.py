"""Figure 2: regret and compensation over time, under abrupt change."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.paper import breakpoints, showing, thesis

if TYPE_CHECKING:
    from incentive_bandits.paper.aggregate import Runs
    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs
    from incentive_bandits.paper.setup import Setup

TITLE = "Regret and compensation over time, under abrupt change"
STATED = {"horizon": 5000, "breakpoints": 1, "gamma_c": 10, "tau_c": 0.9}
"""What the paper's caption says. The runs follow the protocol."""


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.abrupt
    return design.with_breakpoints(design.runs(family, family.at(family.figure2)))


def tidy(runs: Runs) -> dict[str, bytes]:
    return breakpoints.tidy(runs)


def render(data: Path, setup: Setup) -> dict[str, bytes]:
    return breakpoints.render(data, setup, 2)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, points = breakpoints.beside_thesis(files, config, 2, STATED)
    agrees = {protocol: thesis.matches(own) for protocol, own in points.items()}
    verdict = showing.matching(agrees, "curves in the thesis")
    reading = (
        "The curves are running totals, with 95% bands. A steady rise refutes no theorem, "
        f"because the theorems compare runs of different lengths. {thesis.DOTS * bool(agrees)}"
    )
    return showing.Item("figure2", TITLE, verdict, versions, reading)
