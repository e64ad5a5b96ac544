"""Table 2."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled


def runs(design: Design) -> list[Labelled]:
    family, table = design.protocol.abrupt, design.config.paper.table2
    return [
        run
        for row in map(design.constants, table.breakpoints if table else [])
        for run in design.runs(
            family,
            family.at(row),
            table=2,
            setting=row.breakpoints,
            gamma_c=row.gamma_c,
            tau_c=row.tau_c,
        )
    ]
