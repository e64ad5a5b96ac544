"""The count of each verdict, and the list of every claim."""

import re
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.studies.claims import counts
from incentive_bandits.studies.claims.catalogue import ORIGINS, OURS
from incentive_bandits.studies.claims.verdicts import (
    INCONCLUSIVE,
    NOT_SUPPORTED,
    NOT_TESTED,
    PROVED,
    REFUTED,
    SUPPORTED,
)

_COLOURS = {
    PROVED: "#08519C",
    SUPPORTED: "#7DB8DE",
    INCONCLUSIVE: "#C4C4C4",
    NOT_TESTED: "#ECECEC",
    NOT_SUPPORTED: "#F4A582",
    REFUTED: style.ALERT,
}
_OUR_HEADING = "Our own tests, which the paper does not claim"


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    claims = pd.read_csv(data)
    protocols = list(claims["protocol"].unique())
    figure = style.Sheet(3.2, max(style.WIDTH, 2.5 * len(protocols)))
    panels = figure.subplots(1, len(protocols), sharex=True, sharey=True, squeeze=False)[0]
    for axes, protocol in zip(panels, protocols, strict=True):
        _bars(axes, claims[claims["protocol"] == protocol])
        axes.set_title(capital(settings_of(protocol)), loc="left", parse_math=False)
    style.legend(figure, [Patch(color=c, label=capital(v)) for v, c in _COLOURS.items()])
    labels.headline(
        figure,
        counts.message(claims),
        "Each theorem is split into several claims. Some are run under only one set of settings.",
    )
    return style.render(figure)


def _bars(axes: Axes, claims: pd.DataFrame) -> None:
    for row, origin in enumerate(ORIGINS):
        start = 0
        for verdict, count in counts.tally(claims[claims["origin"] == origin]).items():
            if count:
                bar = axes.barh(row, count, 0.65, start, color=_COLOURS[verdict], linewidth=0)
                axes.bar_label(bar, label_type="center", color=_ink(verdict), size=labels.SIZE)
                start += count
    names = ["Our own tests\n(not in the paper)" if o == OURS else capital(o) for o in ORIGINS]
    labels.named_rows(axes, names)
    axes.axhline(ORIGINS.index(OURS) - 0.5, color=style.GREY, linewidth=0.7, linestyle="--")
    axes.set_xlabel("Number of claims")
    axes.locator_params(axis="x", integer=True)
    axes.grid(False)


@style.theme()
def draw_list(data: Path) -> dict[str, bytes]:
    claims = pd.read_csv(data).sort_values("ours", kind="stable")
    groups = claims.groupby(claims["group"].mask(claims["ours"], _OUR_HEADING), sort=False)
    lines = [str(line) for group, rows in groups for line in (group, *rows["statement"].unique())]
    protocols = list(claims["protocol"].unique())
    figure = style.Sheet(0.9 + 0.17 * len(lines), 5.6 + 1.2 * len(protocols))
    axes = figure.subplots()
    for claim in claims.to_dict("records"):
        verdict = claim["verdict"]
        column, row = protocols.index(claim["protocol"]), lines.index(claim["statement"])
        axes.barh(row, 0.94, 0.86, column - 0.47, color=_COLOURS[verdict], linewidth=0)
        look: dict[str, Any] = {"ha": "center", "va": "center", "size": 7}
        axes.text(column, row, verdict, color=_ink(verdict), **look)
    axes.set_yticks(range(len(lines)), list(map(_typeset, lines)), fontsize=7)
    for label, line in zip(axes.get_yticklabels(), lines, strict=True):
        label.set_fontweight("bold" if line in groups.groups else "normal")
    names = [capital(settings_of(protocol)) for protocol in protocols]
    axes.set_xticks(range(len(protocols)), names, parse_math=False, fontsize=7)
    axes.set(xlim=(-0.5, len(protocols) - 0.5), ylim=(len(lines) - 0.4, -0.6))
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    axes.grid(False)
    labels.headline(
        figure,
        "For reference: every claim and its verdict",
        f"{counts.message(claims)}. T is the horizon. An empty place was not run.",
    )
    return style.render(figure)


def _ink(verdict: str) -> str:
    return "white" if verdict in (PROVED, REFUTED) else style.INK


def _typeset(statement: str) -> str:
    """Set T^(1/2) as mathematics."""
    return re.sub(r"T\^\((.+?)\)", r"$T^{\1}$", statement)
