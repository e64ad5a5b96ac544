"""The finding on UCB1 against the forgetting schemes."""

import math

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, out_of, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.tuning.message import CONSTANTS, headline, wins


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
    sentences += [
        f"Under {settings_of(protocol)}, retuned {in_full(policy)} does best by never forgetting "
        f"in {out_of(*counts)} rows that it wins."
        for (protocol, policy), counts in wins_without_forgetting(choices).items()
    ]
    summary = Table(["Rows of Table 2 in which it beats UCB1", *schemes], rows, text_columns=1)
    return [Finding(Part.REPLICATION, headline(choices), sentences, summary)]


def wins_without_forgetting(choices: pd.DataFrame) -> dict[tuple[object, ...], tuple[int, int]]:
    """By protocol and policy: the retuned wins that never forget, if any, and all of its wins."""
    return {
        names: (never, wins(own, "best"))
        for names, own in choices.groupby(["protocol", "policy"], sort=False)
        if (never := wins(own[own["best_constant"] == math.inf], "best"))
    }
