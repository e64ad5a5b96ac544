"""Measured growth exponents beside those that the theorems claim, in words and as a chart."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import in_full, noun
from incentive_bandits.paper.theorems import BOUNDS, RECORDED

Fit = Mapping[Any, Any]
"""A row of growth.csv or worst_case.csv."""

EXPONENT_HEADER = ["Measured", "Without logarithm", "Claimed"]
_ALLOWED = "#dbe7f0"


def scheme_of(fit: Fit) -> str:
    variant = fit.get("variant")
    return in_full(fit["policy"]) + (f" ({variant})" if isinstance(variant, str) else "")


def total_of(fit: Fit) -> str:
    """Such as "discounted UCB's compensation"."""
    return f"{scheme_of(fit)}'s {noun(RECORDED[fit['metric']])}"


def theorem_of(fit: Fit) -> str:
    return f"Theorem {BOUNDS[fit['policy'], fit['metric']].theorem}"


def exponent_cells(fit: Fit) -> list[str]:
    """The values under EXPONENT_HEADER. A total of 0 has no exponent."""
    values = (fit[column] for column in ("exponent", "adjusted", "claimed"))
    return ["none" if pd.isna(value) else f"{value:.2f}" for value in values]


def above(fits: pd.DataFrame) -> pd.DataFrame:
    """The fits whose whole interval lies above the claim, with the largest excess first."""
    over = fits[fits["adjusted_low"] > fits["claimed"]]
    excess = over["adjusted"] - over["claimed"]
    return over.assign(excess=excess).sort_values("excess", ascending=False, kind="stable")


def chart(axes: Axes, fits: pd.DataFrame) -> list[Artist]:
    """For each `name`, a bar up to the claim and a shape for each `mark`. Returns the keys.

    A mark above the claim is red, unless the optional column `faint` says otherwise.
    """
    rows = list(fits.groupby("name", sort=False))
    markers = dict(zip(fits["mark"].unique(), cycle("oD^sv")))
    labels.named_rows(axes, [str(name) for name, _ in rows])
    for row, (_, group) in enumerate(rows):
        axes.barh(row, group["claimed"].iloc[0], height=0.75, color=_ALLOWED, linewidth=0)
        over = above(group)
        for place, (index, fit) in enumerate(group.iterrows()):
            y = row + 0.6 * ((place + 0.5) / len(group) - 0.5)
            colour = style.INK
            if index in over.index:
                colour = style.PALE if fit.get("faint") else style.ALERT
                axes.plot([fit["claimed"], fit["adjusted"]], [y, y], ":", color=colour)
            ends = fit["adjusted_low"], fit["adjusted_high"]
            marker = markers[fit["mark"]]
            labels.interval(axes, y, fit["adjusted"], ends, colour, marker=marker, markersize=4)
    axes.grid(visible=False, axis="y")
    axes.set_xlim(min(0, axes.get_xlim()[0]), max(1, axes.get_xlim()[1]))
    keys: list[Artist] = [Patch(color=_ALLOWED, label="What the theorem allows")]
    return keys + [style.key(name, style.INK, marker=m, ls="") for name, m in markers.items()]
