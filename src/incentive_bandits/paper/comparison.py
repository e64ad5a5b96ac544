"""Our tables against the paper's, and the verdict."""

import textwrap
from functools import partial
from pathlib import Path

import pandas as pd

from incentive_bandits.display.formats import Table, csv_bytes, percent, read_named
from incentive_bandits.display.names import capital, listed, out_of, settings_of
from incentive_bandits.paper import published, thesis
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs

COLUMNS = ["protocol", *published.CELL, "paper", "mean", "se", "z", "agrees"]
RULE = (
    f"A value matches if it is within {published.MAX_Z:g} standard errors of the paper's, "
    f"or within {published.MAX_RELATIVE:.0%} of it."
)
INFERRED = (
    "We inferred the as_published settings from those same tables, and counted Figure 3's "
    "breakpoints from the thesis. So a match with the tables is not an independent test. The "
    "authors have not confirmed these settings."
)
MOST = 0.9
"""The numbers "come out" under a protocol if at least this share of its values match."""

fill = partial(textwrap.fill, width=79)


def compare(*tables: Path) -> dict[str, bytes]:
    cells = published.compare(pd.concat(map(read_named, tables)))
    return {"csv": csv_bytes(cells[COLUMNS])}


def scores(cells: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """For each group: cells, how many agree, and their distance from the paper in per cent."""
    groups = cells.assign(off=published.percent_off(cells).abs()).groupby(by, sort=False)
    return groups.agg(
        cells=("agrees", "size"),
        agree=("agrees", "sum"),
        median_percent_off=("off", "median"),
        max_percent_off=("off", "max"),
    ).reset_index()


def coming_out(cells: pd.DataFrame) -> dict[str, bool]:
    """For each protocol, whether the paper's numbers come out under it."""
    shares = cells.groupby("protocol", sort=False)["agrees"].mean()
    return {str(protocol): bool(share >= MOST) for protocol, share in shares.items()}


def headline(cells: pd.DataFrame) -> str:
    outcomes = coming_out(cells)
    yes, no = ([settings_of(p) for p in outcomes if outcomes[p] == side] for side in (True, False))
    if not outcomes:
        return "This configuration includes no value that the paper prints"
    if not yes:
        return f"The paper's numbers do not come out under {listed(no, 'or')}"
    but = f", but not under {listed(no, 'or')}" if no else ""
    return f"The paper's numbers come out under {listed(yes)}{but}"


def caveat(repetitions: int) -> str:
    """A warning for runs smaller than the paper's own, which agree too easily."""
    most = published.published()["paper_repetitions"].max()
    if repetitions >= most:
        return ""
    return (
        f"This is a trial of {repetitions:,} repetitions, where the paper has {most:,}. "
        "Its margins of error are wide, so values match too easily."
    )


def strength(cells: pd.DataFrame, repetitions: int) -> str:
    """How much the inferred settings' match with each table shows, if they do match."""
    if not coming_out(cells).get("as_published"):
        return ""
    own = cells.loc[cells["protocol"] == "as_published", [*published.CELL, "mean", "se"]]
    own = published.compare(own.assign(repetitions=repetitions))
    allowed = published.percent_allowed(own).groupby(own["table"]).max()
    if 2 not in allowed:
        return ""
    narrower = f", against {percent(allowed[3])} in Table 3" if 3 in allowed else ""
    return (
        f"The test would accept a difference of up to {percent(allowed[2])} in Table 2{narrower}. "
        "Table 2 also has very little drift, so a match there shows little about the drift."
    )


def verdict(comparison: Path, *held_out: Path, seed: int, repetitions: int) -> dict[str, bytes]:
    cells, figures = pd.read_csv(comparison), {file.parent.name: file for file in held_out}
    paragraphs = [
        f"Verdict (seed {seed}, {repetitions:,} repetitions)",
        fill(f"{headline(cells)}."),
    ]
    for row in scores(cells, ["protocol"]).to_dict("records"):
        lines = [
            f"{capital(settings_of(protocol := row['protocol']))} ({protocol}):",
            f"  {row['agree']} of {row['cells']} values in the paper's tables match. "
            f"A typical value is {row['median_percent_off']:.1f}% off.",
        ]
        if protocol in figures:
            curves = read_named(figures[protocol]).assign(protocol=protocol)
            points = thesis.compare(curves, thesis.HELD_OUT, repetitions)
            agree = thesis.matches(thesis.held_out(points))
            lines.append(
                f"  {agree.sum()} of {len(agree)} curves of DUCB and SWUCB in Figure "
                f"{thesis.HELD_OUT} match the first author's thesis."
            )
        paragraphs.append("\n".join(lines))
    notes = [INFERRED * ("as_published" in set(cells["protocol"]))]
    notes += [f"{RULE} {strength(cells, repetitions)}".strip(), caveat(repetitions)]
    paragraphs += [fill(note) for note in notes if note]
    return {"txt": ("\n\n".join(paragraphs) + "\n").encode()}


def findings(files: Outputs) -> list[Finding]:
    if "comparison.csv" not in files or (cells := files.frame("comparison.csv")).empty:
        return []
    counts = scores(cells, ["protocol"]).to_dict("records")
    sentences = [
        "The standard error counts the sampling error of both sides.",
        "The paper gives no spread, so ours stands in for it.",
    ]
    if close := int((cells["agrees"] & (cells["z"].abs() > published.MAX_Z)).sum()):
        sentences.append(
            f"In {close} of the matches, the difference is larger than sampling error but within "
            f"{published.MAX_RELATIVE:.0%}."
        )
    rows = [
        [
            capital(settings_of(s["protocol"])),
            f"{s['agree']} of {s['cells']}",
            f"{s['median_percent_off']:.1f}%",
            f"{s['max_percent_off']:.1f}%",
        ]
        for s in counts
    ]
    table = Table(["Settings", "Values that match", "Typical difference", "Largest"], rows, 1)
    matches = (
        f"{settings_of(s['protocol'])} match {out_of(s['agree'], s['cells'])}" for s in counts
    )
    brief = f"Of the values in its tables, {listed(matches)}."
    holds = any(coming_out(cells).values())
    return [Finding(Part.REPLICATION, headline(cells), sentences, table, "", holds, brief)]
