"""Our tables against the paper's, and the verdict."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.paper import published, thesis

COLUMNS = ["protocol", *published.CELL, "paper", "mean", "se", "z", "agrees"]
RULE = f"A cell agrees if |z| <= {published.MAX_Z:g} or it is within {published.MAX_RELATIVE:.0%}."
IN_SAMPLE = "The cells are in-sample: the as_published settings were inferred from them."


def compare(*tables: Path) -> dict[str, bytes]:
    cells = published.compare(pd.concat(map(pd.read_csv, tables)))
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


def caveat(repetitions: int) -> str:
    """A warning for runs smaller than the paper's own, which agree too easily."""
    most = published.published()["paper_repetitions"].max()
    if repetitions >= most:
        return ""
    return (
        f"This is a trial of {repetitions:,} repetitions, against the paper's {most:,}: "
        "its wide errors make agreement easy."
    )


def verdict(comparison: Path, *held_out: Path, seed: int, repetitions: int) -> dict[str, bytes]:
    lines = [f"Verdict (seed {seed}, {repetitions:,} repetitions)"]
    for row in scores(pd.read_csv(comparison), ["protocol"]).to_dict("records"):
        lines.append(
            f"  {row['protocol']}: {row['agree']} of {row['cells']} cells agree with the paper "
            f"(the median cell is {row['median_percent_off']:.1f}% off)"
        )
    for file in held_out:
        curves = pd.read_csv(file).assign(protocol=file.parent.name)
        agrees = thesis.compare(curves, thesis.HELD_OUT, repetitions)["agrees"]
        lines.append(
            f"  Figure {thesis.HELD_OUT}, out of sample, {file.parent.name}: {agrees.sum()} of "
            f"{len(agrees)} points agree with the thesis"
        )
    lines += [IN_SAMPLE, f"{RULE} comparison.csv has every cell.", caveat(repetitions)]
    return {"txt": "".join(f"{line}\n" for line in lines if line).encode()}
