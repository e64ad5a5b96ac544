"""Table 3."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from incentive_bandits.paper.design import Design, Labelled


def runs(design: Design) -> list[Labelled]:
    family, table = design.protocol.continuous, design.config.paper.table3
    return [
        run
        for budget in (table.budgets if table else [])
        for run in design.runs(
            family,
            family.table3_at(budget),
            table=3,
            setting=budget,
            follows_budget=family.table3_environment == "follows_budget",
        )
    ]
