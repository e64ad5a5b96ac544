"""How many of the paper's claims about its experiments hold."""

from __future__ import annotations

from typing import TYPE_CHECKING

from incentive_bandits.audit.claims import counts
from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.study import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {counts.HOLD: style.ACCENT, counts.UNDECIDED: "#D9D9D9", counts.FAIL: style.ALERT}
_WIDE = 0.15  # The share of a bar that has room for a word.


def draw(tables: Tables) -> Figure:
    claims = tables["claims"]
    protocols = list(counts.featured(claims).groupby("protocol", sort=False))
    figure = style.Sheet(1.3 + 0.5 * len(protocols))
    axes = figure.subplots()
    labels.named_rows(axes, [capital(settings_of(protocol)) for protocol, _ in protocols])
    for row, (_, own) in enumerate(protocols):
        start = 0
        for side, count in counts.tally(own).items():
            if count:
                bar = axes.barh(row, count, 0.7, start, color=_COLOURS[side])
                text = f"{count} {side}" if count >= _WIDE * len(own) else str(count)
                ink = style.INK if side == counts.UNDECIDED else "white"
                axes.bar_label(bar, [text], label_type="center", color=ink, size=labels.SIZE)
                start += count
    axes.set_xlabel("Number of claims")
    axes.locator_params(axis="x", integer=True)
    axes.grid(False)
    labels.headline(figure, counts.message(claims))
    return figure
