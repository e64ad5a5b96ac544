"""Figure 4."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.continuous
    return [
        run
        for setting in (1, 2)
        for run in design.with_arms(
            design.runs(family, family.at(setting=setting), setting=setting)
        )
    ]
