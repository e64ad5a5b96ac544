"""Where each protocol lands: every value of ours against the paper's."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, out_of, settings_of
from incentive_bandits.paper.places import place
from incentive_bandits.paper.published import MAX_RELATIVE, MAX_Z

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    if cells.empty:
        return _nothing()
    figure = style.Sheet(1.0 + 3.2 * math.ceil(cells["protocol"].nunique() / 2))
    values = cells[["paper", "mean"]].to_numpy()
    limits = 0.75 * values[values > 0].min(), values.max() / 0.75
    for axes, group in _panels(figure, cells):
        axes.plot(limits, limits, color=style.GREY, linewidth=0.8, zorder=1)
        style.agreement(axes, group, "paper", "mean")
        axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits)
        axes.set(xlabel="Value printed in the paper", ylabel="Value in our simulation")
        style.plain_log_ticks(axes.xaxis)
        style.plain_log_ticks(axes.yaxis)
        if len(differing := group[~group["agrees"]]) == 1:
            axes.plot(differing["paper"], differing["mean"], "x", color=style.ALERT, ms=9, mew=1.6)
            cell = differing.iloc[0]
            _name(axes, cell, (cell["paper"], cell["mean"]), 0.03)
    counts = [
        f"{settings_of(protocol)} match {out_of(group['agrees'].sum(), len(group))}"
        for protocol, group in cells.groupby("protocol", sort=False)
    ]
    counts[0] += " values in the paper's tables"
    labels.headline(
        figure,
        capital("; ".join(counts)),
        "Each mark is a regret or a compensation in Table 2 or 3. On the diagonal, ours equals "
        "the paper's.",
    )
    style.legend(figure, style.agreement_keys())
    return style.render(figure)


@style.theme()
def draw_errors(data: Path) -> dict[str, bytes]:
    """The same differences, in standard errors."""
    cells = pd.read_csv(data)
    if cells.empty:
        return _nothing()
    figure = style.Sheet(1.8 + 1.1 * cells["protocol"].nunique())
    _errors(figure.subplots(), cells)
    within = (cells["z"].abs() <= MAX_Z).groupby(cells["protocol"], sort=False).mean()
    near, far = (
        list(map(settings_of, within.index[side])) for side in (within > 0.5, within <= 0.5)
    )
    message = "Most differences from the paper are larger than sampling error"
    if near:
        message = f"Most differences from the paper are within sampling error under {listed(near)}"
        message += f", but not under {listed(far, 'or')}" if far else ""
    labels.headline(
        figure,
        message,
        "Each mark is our value minus the paper's. The grey band is what sampling error alone "
        f"could give. A value outside it still matches if it is within {MAX_RELATIVE:.0%} of the "
        "paper's.",
    )
    style.legend(figure, style.agreement_keys())
    return style.render(figure)


def _panels(figure: style.Sheet, cells: pd.DataFrame) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """A titled panel for each protocol, with its values. Two stand side by side."""
    protocols = cells.groupby("protocol", sort=False)
    rows, columns = math.ceil(protocols.ngroups / 2), min(protocols.ngroups, 2)
    for number, (protocol, group) in enumerate(protocols, start=1):
        axes = figure.add_subplot(rows, columns, number)
        axes.set_title(_heading(protocol, 40), loc="left", parse_math=False)
        yield axes, group


def _heading(protocol: object, letters: int) -> str:
    return textwrap.fill(capital(settings_of(protocol)), letters)


def _errors(axes: Axes, cells: pd.DataFrame) -> None:
    """A row of dots for each table under each protocol, all on one scale."""
    rows = cells.groupby(["protocol", "table"], sort=False)
    groups: dict[str, list[str]] = {}
    for (protocol, table), _ in rows:
        groups.setdefault(_heading(protocol, 30), []).append(f"Table {table}")
    places = np.array(labels.grouped_rows(axes, groups))
    spread = (rows.cumcount() + 0.5) / rows["z"].transform("size") - 0.5
    cells = cells.assign(y=places[rows.ngroup()] + 0.6 * spread)
    style.agreement(axes, cells, "z", "y")
    counts = {
        y: f"{row['agrees'].sum()} of {len(row)}" for y, (_, row) in zip(places, rows, strict=True)
    }
    labels.row_notes(axes, counts, "Match")
    axes.axvspan(-MAX_Z, MAX_Z, color=style.GREY, alpha=0.2, linewidth=0, zorder=0)
    axes.set_xscale("symlog", linthresh=MAX_Z, linscale=0.5)
    style.plain_log_ticks(axes.xaxis, [-1000, -100, -10, -MAX_Z, 0, MAX_Z, 10, 100, 1000])
    axes.set_xlabel("Difference from the paper (standard errors)")
    axes.grid(visible=False)
    _name_largest(axes, cells[cells["protocol"] == cells["protocol"].iloc[0]])
    _explain_furthest_match(axes, cells)


def _name_largest(axes: Axes, cells: pd.DataFrame) -> None:
    """Of the values that do not match, name the one that is most standard errors away."""
    if len(misses := cells[~cells["agrees"]]):
        cell = misses.iloc[int(misses["z"].abs().fillna(0).argmax())]
        _name(axes, cell, (cell["z"], cell["y"]), 0.03 if cell["z"] < 0 else 0.66)


def _explain_furthest_match(axes: Axes, cells: pd.DataFrame) -> None:
    """A match far outside the band looks like a mistake, unless the figure says why it matches."""
    if len(outside := cells[cells["agrees"] & (cells["z"].abs() > MAX_Z)]):
        cell = outside.iloc[int(outside["z"].abs().argmax())]
        text, side = f"{_off(cell):.1%} off, so a match", "left" if cell["z"] < 0 else "right"
        labels.note(axes, text, (cell["z"], cell["y"]), side, style.ACCENT)


def _name(axes: Axes, cell: pd.Series[Any], at: tuple[float, float], left: float) -> None:
    """Write at the top of the axes, `left` of the way across, with a line to the value meant."""
    text = f"Not a match, and {_off(cell):.1%} off: {_which(cell)}"
    axes.annotate(
        textwrap.fill(
            text.replace("Table ", "Table\N{NO-BREAK SPACE}"), 27, break_on_hyphens=False
        ),
        at,
        (left, 0.98),
        textcoords="axes fraction",
        va="top",
        fontsize=7.5,
        arrowprops={"arrowstyle": "-", "color": style.MUTED, "linewidth": 0.6, "shrinkB": 3},
    )


def _off(cell: pd.Series[Any]) -> float:
    return float(abs(cell["mean"] / cell["paper"] - 1))


def _which(cell: pd.Series[Any]) -> str:
    where = place(cell["table"], cell["setting"])
    return f"{in_full(cell['policy'])}'s {cell['metric']} in {where}"


def _nothing() -> dict[str, bytes]:
    figure = style.Sheet(0.6)
    labels.headline(figure, "No simulated value is in the paper's tables")
    return style.render(figure)
