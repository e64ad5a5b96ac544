"""The share of the paper's claims that hold, and the list of every claim."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.studies.claims import counts
from incentive_bandits.studies.claims.catalogue import EXPERIMENTS

_COLOURS = {counts.HOLD: style.ACCENT, counts.UNDECIDED: "#D9D9D9", counts.FAIL: style.ALERT}
_KINDS = {False: "The theorems and the conclusion", True: "The experiments"}
_WIDE = 0.2  # The share of a bar that has room for a word.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    claims = pd.read_csv(data)
    theirs = counts.of_the_paper(claims)
    kinds = theirs.groupby(theirs["origin"] == EXPERIMENTS)
    groups = {_KINDS[bool(k)]: list(own.groupby("protocol", sort=False)) for k, own in kinds}
    bars = [counts.tally(own) for group in groups.values() for _, own in group]
    figure = style.Sheet(1.3 + 0.32 * (len(groups) + len(bars)))
    axes = figure.subplots()
    names = {kind: [f"under {settings_of(p)}" for p, _ in group] for kind, group in groups.items()}
    for row, tally in zip(labels.grouped_rows(axes, names), bars, strict=True):
        start = 0.0
        for side, count in tally.items():
            if share := count / sum(tally.values()):
                bar = axes.barh(row, share, 0.8, start, color=_COLOURS[side])
                text = f"{count} {side}" if share >= _WIDE else str(count)
                axes.bar_label(bar, [text], label_type="center", color=_ink(side), size=labels.SIZE)
                start += share
    axes.set(xlim=(0, 1), xlabel="Share of the claims")
    axes.set_xticks([0, 0.5, 1], ["None", "Half", "All"])
    axes.grid(False)
    labels.headline(
        figure,
        counts.message(claims),
        "Blue claims hold, grey ones are undecided, and red ones fail.",
    )
    return style.render(figure)


@style.theme()
def draw_list(data: Path) -> dict[str, bytes]:
    claims = counts.of_the_paper(pd.read_csv(data))
    if claims.empty:
        return draw(data)
    claims = claims.assign(line=claims["statement"].map(_typeset) + claims["source"].map(_theorem))
    groups = claims.groupby("group", sort=False)
    lines = {str(heading): list(own["line"].unique()) for heading, own in groups}
    protocols = list(claims["protocol"].unique())
    figure = style.Sheet(
        1.3 + 0.17 * sum(1 + len(own) for own in lines.values()), 6.6 + 1.2 * len(protocols)
    )
    axes = figure.subplots()
    every = [line for own in lines.values() for line in own]
    rows = dict(zip(every, labels.grouped_rows(axes, lines), strict=True))
    for label in axes.get_yticklabels():
        label.set(parse_math=True, fontsize=7)
    for claim in claims.to_dict("records"):
        side, column = counts.side_of(claim["verdict"]), protocols.index(claim["protocol"])
        row = rows[claim["line"]]
        axes.barh(row, 0.94, 0.86, column - 0.47, color=_COLOURS[side])
        look: dict[str, Any] = {"ha": "center", "va": "center", "size": 7}
        axes.text(column, row, claim["verdict"], color=_ink(side), **look)
    if len(worst := counts.most_failed(claims)):
        places, column = worst["line"].map(rows), protocols.index(worst["protocol"].iloc[0])
        axes.bar(
            column,
            len(places),
            1,
            places.min() - 0.5,
            fill=False,
            edgecolor="k",
            lw=2.5,
            clip_on=False,
        )
    names = [capital(settings_of(protocol)) for protocol in protocols]
    axes.set_xticks(range(len(protocols)), names, parse_math=False, fontsize=7)
    axes.set_xlim(-0.5, len(protocols) - 0.5)
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    axes.grid(False)
    labels.headline(
        figure,
        counts.where_most_fail(claims),
        "Blue holds, grey is undecided, and red fails. An empty place was "
        "not run. T is the number of steps.",
    )
    return style.render(figure)


def _ink(side: str) -> str:
    return style.INK if side == counts.UNDECIDED else "white"


def _typeset(statement: str) -> str:
    """Set T^(1/2) as mathematics."""
    return re.sub(r"T\^\((.+?)\)", r"$T^{\1}$", statement)


def _theorem(source: str) -> str:
    found = re.search(r"Theorem \d", source)
    return f" ({found[0]})" if found else ""
