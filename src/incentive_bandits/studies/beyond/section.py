"""The benchmark's findings, and its long tables."""

import math

import pandas as pd

from incentive_bandits.display.formats import Table, estimate, read_named
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.beyond import standings
from incentive_bandits.studies.beyond.names import SETS, VERSIONS, scheme
from incentive_bandits.studies.beyond.standings import Duel, Row, featured, rivals

_WORST_SHOWN = 4


def findings(files: Outputs) -> list[Finding]:
    summary, results = _read(files, "summary"), _read(files, "results")
    if summary.empty:
        return []
    version = featured(summary)
    duels = standings.duels(results, version)
    return [_which_to_use(summary), *([_where_it_fails(duels, results)] if duels else [])]


def _which_to_use(summary: pd.DataFrame) -> Finding:
    sentences = ["A scheme's cost is the reward that it loses plus what it pays."]
    brief = ""
    if (version := featured(summary)) and standings.can_be_ranked(summary):
        behind = standings.BEHIND in standings.on_each_set(summary, version)
        start = (
            "the cheapest rival below" if behind else f"{scheme(version)}, which has nothing to set"
        )
        sentences.append(f"Start with {start}.")
        brief = "Start with the cheapest rival." if behind else "We suggest starting with it."
        if len(standings.versions(summary)) > 1:
            sentences.append(
                "Without probing, frugal can miss an idle arm's rise for the rest of the run."
            )
    table, headline = _leaders(summary, version), standings.overall(summary)
    return Finding(Part.OURS, headline, sentences, table, "beyond/summary", brief=brief)


def _leaders(summary: pd.DataFrame, version: str | None) -> Table:
    """Ours, each group's best on each set, and the rivals whose intervals come closest to ours."""
    sets, others = dict(list(summary.groupby("set", sort=False))), rivals(summary)
    shown = {*VERSIONS, *others.sort_values("cost").groupby(["group", "set"]).head(1)["policy"]}
    if version:
        closest = others.sort_values(f"{VERSIONS[version]}_low").groupby("set").head(1)
        shown |= set(closest["policy"])
    header = ["Scheme"]
    for name in sets:
        header += [f"Cost, {SETS[str(name)]}", *["Ratio (95% interval)"] * bool(version)]
    rows = []
    for policy in next(iter(sets.values())).sort_values("cost")["policy"]:
        if policy in shown:
            own = summary[summary["policy"] == policy].to_dict("records")
            values = ([f"{row['cost']:,.0f}", *_ratio(row, version)] for row in own)
            paper = " (the paper's)" * (own[0]["group"] == "paper")
            rows.append([scheme(policy) + paper, *(value for pair in values for value in pair)])
    return Table(header, rows, text_columns=1)


def _where_it_fails(duels: list[Duel], results: pd.DataFrame) -> Finding:
    name = scheme(duels[0].ours["policy"])
    lost = [duel for duel in duels if duel.lead() < 0]
    sentences = [
        f"A case is one of our {results['problem'].nunique()} problems at one strength of drift.",
        f"Its best rival is picked with hindsight from {rivals(results)['policy'].nunique()} "
        "schemes, which favours the rivals.",
    ]
    figure = "beyond/frontier" if (results["set"] == "named").any() else ""
    if not lost:
        headline = f"No rival clearly costs less than {name} in any of the {len(duels)} cases"
        return Finding(Part.OURS, headline, sentences, figure=figure)
    # A small cost makes a large multiple, so the table goes by how much more ours costs.
    worst = sorted(lost, key=lambda duel: duel.rival["cost"] - duel.ours["cost"])[:_WORST_SHOWN]
    most = max(duel.multiple() for duel in lost)
    sentences.append(f"At worst, our scheme costs {most:.1f} times as much.")
    headline = (
        f"Some rival clearly costs less than {name} in {len(lost)} of {len(duels)} test cases"
    )
    brief = "That rival is picked with hindsight, and differs from case to case."
    if named := [duel for duel in lost if duel.ours["set"] == "named"]:
        largest = max(named, key=lambda duel: duel.ours["cost"] - duel.rival["cost"])
        brief += f" Our scheme does especially badly on the problem “{largest.ours['title']}”."
    return Finding(Part.OURS, headline, sentences, _losses(worst), figure, brief=brief)


def summaries(files: Outputs) -> dict[str, Table]:
    """For each set of problems, a table of the measures and a table of the comparisons."""
    tables = {}
    for name, part in _read(files, "summary").groupby("set", sort=False):
        rows, versions = part.sort_values("cost").to_dict("records"), standings.versions(part)
        measures = ["pseudo_regret", "pseudo_regret_p95", "compensation", "cost"]
        heading = f"The {part['problems'].iloc[0]} {SETS[str(name)]}"
        tables[f"{heading}: geometric means"] = Table(
            ["Scheme", "Pseudo-regret", "Its 95th percentile", "Compensation", "Cost"],
            [[scheme(row["policy"]), *(_ranged(row, m, 0) for m in measures)] for row in rows],
            text_columns=1,
        )
        ratios = [f"Ratio to {scheme(version)}" for version in versions]
        tables[f"{heading}: comparisons over {part['cases'].iloc[0]} cases"] = Table(
            ["Scheme", *ratios, "On the frontier", "Cheapest", "Worst"],
            [_comparisons(row, versions) for row in rows],
            text_columns=1,
        )
    return tables


def _comparisons(row: Row, versions: list[str]) -> list[str]:
    counts = [
        "" if row["group"] == "yardstick" else str(row[c]) for c in ("on_frontier", "cheapest")
    ]
    ratios = [value for version in versions for value in _ratio(row, version)]
    return [scheme(row["policy"]), *ratios, *counts, f"{row['worst']:.1f} ×"]


def losses(files: Outputs) -> dict[str, Table]:
    """For each version of frugal, the cases in which a rival has a lower mean cost."""
    results, tables = _read(files, "results"), {}
    for version in standings.versions(results):
        if lost := [duel for duel in standings.duels(results, version) if duel.multiple() > 1]:
            tables[scheme(version)] = _losses(sorted(lost, key=Duel.multiple, reverse=True))
    return tables


def _losses(duels: list[Duel]) -> Table:
    rows = [
        [
            _problem(ours),
            scheme(rival["policy"]),
            f"{ours['slope']:g}",
            *(estimate(row["cost"], row["cost_se"], 0) for row in (rival, ours)),
        ]
        for ours, rival in duels
    ]
    return Table(["Problem", "Best rival", "Drift slope", "The rival's cost", "Our cost"], rows, 2)


def _problem(row: Row) -> str:
    if row["set"] == "named":
        return str(row["title"])
    return f"Drawn problem {row['problem'].removeprefix('drawn')} ({row['title']})"


def besson(files: Outputs) -> Table:
    frame, rows = files.frame("beyond/besson.csv"), []
    for policy, part in frame.groupby("policy", sort=False):
        values = [
            f"{estimate(row['mean'], row['se'], 0)} ({row['published']:.0f})"
            + " ✗" * (str(row["holds"]) == "False")
            for row in part.to_dict("records")
        ]
        tails = ", ".join(f"{tail:.0f}" for tail in part["p95"])
        rows.append([scheme(policy), part["expected"].fillna("").iloc[0], *values, tails])
    problems = (f"Problem {number}" for number in frame["problem"].unique())
    return Table(["Scheme", "Should be", *problems, "Our 95th percentiles"], rows, 2)


def _read(files: Outputs, table: str) -> pd.DataFrame:
    return read_named(files.path(f"beyond/{table}.csv"))


def _ratio(row: Row, version: str | None) -> list[str]:
    """One value of a table, or none if there is no version of frugal to divide by."""
    if version is None:
        return []
    return ["1" if row["policy"] == version else _ranged(row, VERSIONS[version], 2)]


def _ranged(row: Row, column: str, decimals: int) -> str:
    mean, low, high = (
        f"{max(row[column + end], 0):,.{decimals}f}" for end in ("", "_low", "_high")
    )
    return mean if math.isnan(row[f"{column}_low"]) else f"{mean} ({low} to {high})"
