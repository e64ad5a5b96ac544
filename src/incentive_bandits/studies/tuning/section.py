"""What the study's section of the report shows."""

from typing import Any

from incentive_bandits.display.formats import Cell, Table, estimate
from incentive_bandits.display.names import title
from incentive_bandits.paper import tables as paper


def table(choices: list[dict[str, Any]]) -> Table:
    rows = [
        [
            title(c["policy"]),
            str(c["breakpoints"]),
            f"{c['paper_constant']:g}",
            f"{c['best_constant']:g}",
            estimate(c["excess"], c["excess_se"], 1) if c["excess_se"] else "none",
            "yes" if c["distinguishable"] else "no",
        ]
        for c in choices
    ]
    header: list[Cell] = ["Policy", paper.symbol("β", "T"), "Paper", "Best", "Excess", "Worse"]
    return Table(header, rows, text_columns=1)
