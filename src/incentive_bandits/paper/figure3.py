"""Figure 3."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.abrupt
    return design.with_breakpoints(design.runs(family, family.at(family.figure3)))
