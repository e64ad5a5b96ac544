"""The finding on UCB1 against the forgetting schemes, and the table."""

import math
from typing import Any

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.tuning.message import CONSTANTS, headline, wins

__all__ = ["findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    choices = files.frame("audit/tuning.csv")
    rows = [
        [
            f"{capital(settings_of(protocol))}, {tuning}",
            *(f"{wins(part, which)} of {len(part)}" for _, part in own.groupby("policy")),
        ]
        for protocol, own in choices.groupby("protocol", sort=False)
        for which, tuning in CONSTANTS.items()
    ]
    schemes = [capital(in_full(policy)) for policy in sorted(choices["policy"].unique())]
    sentences = [
        "The paper finds that discounted and sliding-window UCB, which forget old data, have less "
        "regret than UCB1.",
        "Its rates of forgetting may suit only its own reward noise, so we also retuned them.",
    ]
    if never := wins(choices[choices["best_constant"] == math.inf], "best"):
        sentences.append(f"In {never} of the retuned wins, the best choice is never to forget.")
    summary = Table(["Rows of Table 2 in which it beats UCB1", *schemes], rows, text_columns=1)
    return [Finding(Part.REPLICATION, headline(choices), sentences, summary)]


def table(choices: pd.DataFrame) -> Table:
    rows = [
        [
            capital(in_full(c["policy"])),
            str(c["breakpoints"]),
            f"{c['ucb1_regret']:.0f}",
            *(_at(c, which) for which in ("paper", "authors_best", "best")),
            "yes" if c["authors_distinguishable"] else "no",
        ]
        for c in choices.sort_values(["policy", "breakpoints"]).to_dict("records")
    ]
    header = ["Policy", "Breakpoints", "UCB1", "Paper's", "Their list", "Our list", "Noticeable"]
    return Table(header, rows, text_columns=1)


def _at(choice: dict[Any, Any], which: str) -> str:
    constant = choice[f"{which}_constant"]
    return (
        f"{choice[f'{which}_regret']:.0f} ({'never' if math.isinf(constant) else f'{constant:g}'})"
    )
