"""The benchmark's finding."""

import pandas as pd

from incentive_bandits.display.formats import read_named
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.beyond import standings
from incentive_bandits.studies.beyond.names import scheme


def findings(files: Outputs) -> list[Finding]:
    summary, results = (read_named(files.path(f"beyond/{t}.csv")) for t in ("summary", "results"))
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
    return [Finding(Part.OURS, standings.overall(summary), sentences, figure="beyond/summary")]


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
