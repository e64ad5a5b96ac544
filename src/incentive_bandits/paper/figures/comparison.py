"""Where each protocol lands: every value of ours against the paper's."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, out_of, settings_of
from incentive_bandits.paper.places import place
from incentive_bandits.paper.published import MAX_RELATIVE, MAX_Z


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    if cells.empty:
        return _nothing()
    figure = style.Sheet(4.2)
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
            _name(axes, differing.iloc[0], "paper", "mean")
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
    figure = style.Sheet(3.9)
    for axes, group in _panels(figure, cells):
        _errors(axes, group)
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
        f"Sampling error is the grey band, which spans {MAX_Z:g} standard errors each way. A "
        f"blue dot outside the band still matches, because it is within {MAX_RELATIVE:.0%} of the "
        "paper's value. Each panel has its own scale.",
    )
    style.legend(figure, style.agreement_keys())
    return style.render(figure)


def _panels(figure: style.Sheet, cells: pd.DataFrame) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """A titled panel for each protocol, with its values."""
    protocols = cells.groupby("protocol", sort=False)
    panels = figure.subplots(1, protocols.ngroups, squeeze=False)[0]
    for axes, (protocol, group) in zip(panels, protocols, strict=True):
        axes.set_title(capital(settings_of(protocol)), loc="left", parse_math=False)
        yield axes, group


def _errors(axes: Axes, cells: pd.DataFrame) -> None:
    groups = cells.groupby(["table", "metric"], sort=False)
    within = (groups.cumcount() + 0.5) / groups["z"].transform("size")
    cells = cells.assign(x=groups.ngroup() + 0.8 * within - 0.4)
    style.agreement(axes, cells, "x", "z")
    axes.axhspan(-MAX_Z, MAX_Z, color=style.GREY, alpha=0.2, linewidth=0, zorder=0)
    names = [f"Table {part['table'].iloc[0]}\n{part['metric'].iloc[0]}" for _, part in groups]
    axes.set_xticks(range(len(names)), names, fontsize=7)
    axes.set_ylabel("Difference (standard errors)")
    sizes = cells["z"].abs().fillna(0)
    if sizes.max() > 20:
        low, high = axes.get_ylim()
        axes.set_yscale("symlog", linthresh=10)
        style.plain_log_ticks(axes.yaxis, [-1000, -100, -10, 0, 10, 100, 1000])
        axes.set_ylim(min(1.5 * low, -10), max(300 * high, 10))
    else:
        axes.set_ylim(top=axes.get_ylim()[1] + 3.5)
    _name(axes, cells.iloc[int(sizes.argmax())], "x", "z")


def _name(axes: Axes, cell: "pd.Series[Any]", x: str, y: str) -> None:
    """Say in the top left corner which value this is."""
    off = cell["mean"] / cell["paper"] - 1
    verdict = "Still a match" if cell["agrees"] else "Not a match"
    axes.annotate(
        f"{verdict}, and off by {abs(off):.1%}:\n{in_full(cell['policy'])}'s {cell['metric']} in\n"
        f"{place(cell['table'], cell['setting'])}",
        (cell[x], cell[y]),
        (0.03, 0.98),
        textcoords="axes fraction",
        va="top",
        fontsize=7.5,
        arrowprops={"arrowstyle": "-", "color": style.MUTED, "linewidth": 0.6, "shrinkB": 3},
    )


def _nothing() -> dict[str, bytes]:
    figure = style.Sheet(0.6)
    labels.headline(figure, "No simulated value is in the paper's tables")
    return style.render(figure)
