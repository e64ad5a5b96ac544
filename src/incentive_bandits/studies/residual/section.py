"""The finding on what is left of the difference in Table 3."""

import math
from typing import Any

from incentive_bandits.display.formats import Table, estimate
from incentive_bandits.display.names import settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs

SIGNIFICANCE = 0.05
CLOSE_PERCENT = 1.0
"""Details as small as these cannot explain a table that is further off than this on average."""
STEPS = {
    "unchanged": ("As we compare it elsewhere", ""),
    "one_step_early": ("Its totals stop one step early", "The thesis's curves end a step early"),
    "cut_off": ("Its values are cut off, not rounded", "One value in the thesis"),
    "fitted_repetitions": ("It averages {:,} repetitions", "None: this number is fitted"),
}


def findings(files: Outputs) -> list[Finding]:
    steps = {row["step"]: row for row in files.rows("audit/residual.csv")}
    first, fitted = steps["unchanged"], steps["fitted_repetitions"]
    sentences = [
        f"Under {settings_of(first['protocol'])} the misfit, χ², is {first['chi_squared']:,.0f}, "
        f"where chance alone would give about {first['values']}.",
        "Each row below adds one change to how we read the paper's table, without changing our "
        "verdict.",
        f"The last row fits the number of repetitions (95% interval: {_interval(fitted)}), so its "
        "misfit is small by construction.",
    ]
    rows = [
        [
            STEPS[step][0].format(row["paper_repetitions"]),
            STEPS[step][1],
            f"{row['chi_squared']:,.0f}",
            estimate(row["compensation_percent_high"], row["compensation_percent_high_se"], 2),
        ]
        for step, row in steps.items()
    ]
    header = ["Reading of Table 3", "Separate evidence", "χ²", "Our compensation is higher by (%)"]
    return [Finding(Part.REPLICATION, _headline(steps), sentences, Table(header, rows, 2))]


def _headline(steps: dict[str, dict[str, Any]]) -> str:
    first, read_anew = steps["unchanged"], steps["cut_off"]
    if first["p"] >= SIGNIFICANCE:
        return "At this precision, Table 3 differs from ours no more than chance would explain"
    off = max(abs(read_anew[f"{metric}_percent_high"]) for metric in ("regret", "compensation"))
    if off > CLOSE_PERCENT or read_anew["chi_squared"] >= first["chi_squared"]:
        return (
            "Stopping early and cutting off decimals do not explain how Table 3 differs from ours"
        )
    if read_anew["p"] >= SIGNIFICANCE:
        return (
            "Stopping early and cutting off decimals explain Table 3's small difference from ours"
        )
    return "Our Table 3 is very slightly off the paper's, and three details could explain that"


def _interval(fitted: dict[str, Any]) -> str:
    low, high = fitted["paper_repetitions_low"], fitted["paper_repetitions_high"]
    return f"{low:,.0f} or more" if math.isinf(high) else f"{low:,.0f} to {high:,.0f}"
