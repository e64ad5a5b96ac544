"""Measured exponents beside the claimed ones."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.audit.growth.message import against_claims, in_horizon, with_more_change
from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.paper.theorems import BOUNDS, CONDITIONAL, FAILS, HOLDS
from incentive_bandits.study import Tables, claimed

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ALLOWED = "#dbe7f0"
PAST_THE_LIMIT = {
    FAILS: ("Too fast, and a separate\nproof refutes the theorem", style.ALERT),
    HOLDS: ("Too fast in these runs,\nthough the theorem holds", style.MUTED),
    CONDITIONAL: ("Too fast here; our proof\nneeds an extra condition", "#B36B00"),
}
"""The note and the colour of a row whose measurement is past the limit, by what we proved."""


def draw(tables: Tables) -> Figure:
    fits = in_horizon(tables["growth"])
    found = against_claims(fits)
    message = f"Over the horizons that we ran, {found[0].lower()}{found[1:]}"
    return _draw(fits, message, "the horizon", "Each mark is measured on the paper's own problems.")


def draw_change(tables: Tables) -> Figure:
    fits = tables["growth"].query("variable in ['breakpoints', 'budget']")
    about = "Here the run's length is fixed, and only the amount of change grows."
    return _draw(fits, with_more_change(fits), "the amount of change", about)


def _draw(fits: pd.DataFrame, message: str, variable: str, about: str) -> Figure:
    rows = sorted(fits.to_dict("records"), key=lambda f: BOUNDS[f["policy"], f["metric"]].theorem)
    names = [f"{capital(claimed.total_of(fit))} ({claimed.theorem_of(fit)})" for fit in rows]
    figure = style.Sheet(5)
    axes = figure.subplots()
    style.legend(figure, _chart(axes, pd.DataFrame(rows).assign(name=names)))
    axes.set_xlabel(
        f"How steeply it grows with {variable}\n(the exponent, where 1 means in proportion)"
    )
    labels.headline(figure, message, f"{about} A mark should lie inside its bar.")
    return figure


def _chart(axes: Axes, fits: pd.DataFrame) -> list[Artist]:
    """A row for each `name`: a bar up to the claim, and each protocol's dot. Returns the keys."""
    from matplotlib.patches import Patch

    rows = list(fits.groupby("name", sort=False))
    markers = dict(zip(fits["protocol"].unique(), cycle("oDs^v")))
    labels.named_rows(axes, [str(name) for name, _ in rows])
    for row, (_, group) in enumerate(rows):
        axes.barh(row, group["claimed"].iloc[0], height=0.75, color=_ALLOWED, linewidth=0)
        over = claimed.above(group)
        text, warning = PAST_THE_LIMIT[claimed.status_of(group.iloc[0].to_dict())]
        for place, (index, fit) in enumerate(group.iterrows()):
            y = row + 0.6 * ((place + 0.5) / len(group) - 0.5)
            colour = warning if index in over.index else style.INK
            if index in over.index:
                axes.plot([fit["claimed"], fit["adjusted"]], [y, y], ":", color=colour)
            ends = fit["adjusted_low"], fit["adjusted_high"]
            marker = markers[fit["protocol"]]
            labels.interval(axes, y, fit["adjusted"], ends, colour, marker=marker, markersize=4)
        if len(over):
            labels.note(axes, text, (over["adjusted_high"].max(), row), "right", warning)
    axes.grid(visible=False)
    axes.set_xlim(min(0, axes.get_xlim()[0]), max(1, 0.05 + fits["adjusted_high"].max()))
    for row, (_, group) in enumerate(rows):
        if (limit := group["claimed"].iloc[0]) > (edge := axes.get_xlim()[1]):
            labels.note(axes, f"up to {limit:g} →", (edge, row), "left", style.MUTED)
    keys: list[Artist] = [Patch(color=_ALLOWED, label="What the theorem allows")]
    for protocol, marker in markers.items():
        keys.append(style.key(capital(settings_of(protocol)), style.INK, marker=marker, ls=""))
    return keys
