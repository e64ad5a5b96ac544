"""The benchmark's finding."""

import pandas as pd

from incentive_bandits.beyond import standings
from incentive_bandits.beyond.names import scheme
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.study import Tables


def findings(tables: Tables) -> list[Finding]:
    summary, results = tables["summary"], tables["results"]
    if summary.empty:
        return []
    sentences = ["A scheme's cost is its pseudo-regret plus its compensation."]
    if version := standings.featured(summary):
        sentences += [
            "Frugal forgets old reports only when it sees a change.",
            "With probing it also tries each idle arm now and then. Without probing, it can miss "
            "an idle arm's rise for the rest of the run.",
            *_failures(results, version),
        ]
    return [Finding(Part.OURS, standings.overall(summary), sentences, figure="summary")]


def _failures(results: pd.DataFrame, version: str) -> list[str]:
    duels = standings.duels(results, version)
    if not (lost := [duel for duel in duels if duel.lead() < 0]):
        return [f"No rival clearly costs less in any of the {len(duels)} cases."] if duels else []
    sentences = [
        f"In {len(lost)} of {len(duels)} cases, the best rival in hindsight clearly costs less.",
        f"At worst, {scheme(version)} costs {max(d.multiple() for d in lost):.1f} times as much.",
    ]
    if named := [duel for duel in lost if duel.ours["set"] == "named"]:
        largest = max(named, key=lambda duel: duel.ours["cost"] - duel.rival["cost"])
        sentences.append(f"It does especially badly on the problem “{largest.ours['title']}”.")
    return sentences
