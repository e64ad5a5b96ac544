"""Figure 5."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled


def runs(design: Design) -> list[Labelled]:
    return design.runs(design.protocol.continuous, design.protocol.continuous.at())
