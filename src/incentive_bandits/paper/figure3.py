"""Figure 3: the curves of Figure 2, with other constants."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from incentive_bandits.paper import breakpoints, showing, thesis

if TYPE_CHECKING:
    from incentive_bandits.paper.aggregate import Runs
    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs

TITLE = "The curves of Figure 2, with other constants"
STATED = {"horizon": 5000, "breakpoints": 1, "gamma_c": 40, "tau_c": 1}
"""What the paper's caption says. The runs follow the protocol."""


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.abrupt
    return design.with_breakpoints(design.runs(family, family.at(family.figure3)))


def tidy(runs: Runs) -> dict[str, bytes]:
    return breakpoints.tidy(runs)


def render(data: Path) -> dict[str, bytes]:
    return breakpoints.render(data, 3)


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, points = breakpoints.beside_thesis(files, config, 3, STATED)
    agrees = {protocol: thesis.matches(thesis.held_out(own)) for protocol, own in points.items()}
    verdict = showing.matching(agrees, "curves of DUCB and SWUCB in the first author's thesis")
    if "as_published" in agrees:
        verdict += f" {thesis.LIMITS}"
    return showing.Item("figure3", TITLE, verdict, versions)
