"""The finding on UCB1 against the forgetting schemes, and the table."""

import math
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Cell, Table
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.estimates import estimates
from incentive_bandits.paper.outputs import Finding, Outputs
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.tables import symbol


def wins(choices: pd.DataFrame, which: str) -> int:
    """The rows in which the `paper` or `best` constant is clearly ahead of UCB1."""
    pairs = zip(
        estimates(choices, "ucb1_regret", "ucb1_se"),
        estimates(choices, f"{which}_regret", f"{which}_se"),
        strict=True,
    )
    return sum(ucb1.exceeds(other, MAX_Z) for ucb1, other in pairs)


def finding(files: Outputs) -> Finding:
    parts = []
    for protocol, rows in files.frame("audit/tuning.csv").groupby("protocol", sort=False):
        ducb, swucb = (rows[rows["policy"] == policy] for policy in ("ducb", "swucb"))
        paper, best = ((wins(ducb, which), wins(swucb, which)) for which in ("paper", "best"))
        retuned = (
            "retuned or not" if best == paper else f"but once retuned in {best[0]} and {best[1]}"
        )
        if never := wins(swucb[swucb["best_constant"] == math.inf], "best"):
            retuned += f", {never} of SWUCB's by never forgetting"
        parts.append(
            f"{noun(protocol)}, DUCB has less {noun(rows['measure'].iloc[0])} than UCB1 in "
            f"{paper[0]} of Table 2's {len(ducb)} rows and SWUCB in {paper[1]}, {retuned}"
        )
    sentence = "; ".join(parts)
    return Finding("Forgetting against UCB1", f"{sentence[0].upper()}{sentence[1:]}.", "tuning")


def table(choices: pd.DataFrame) -> Table:
    rows = [
        [
            title(c["policy"]),
            str(c["breakpoints"]),
            f"{c['ucb1_regret']:.0f}",
            *(_at(c, which) for which in ("paper", "authors_best", "best")),
            "yes" if c["authors_distinguishable"] else "no",
        ]
        for c in choices.sort_values(["policy", "breakpoints"]).to_dict("records")
    ]
    header: list[Cell] = [
        "Policy",
        symbol("β", "T"),
        "UCB1",
        "Paper's",
        "Their grid",
        "Wide grid",
        "Could tell",
    ]
    return Table(header, rows, text_columns=1)


def _at(choice: dict[Any, Any], which: str) -> str:
    constant = choice[f"{which}_constant"]
    return (
        f"{choice[f'{which}_regret']:.0f} ({'never' if math.isinf(constant) else f'{constant:g}'})"
    )
