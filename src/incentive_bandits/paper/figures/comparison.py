"""Where each protocol lands: every cell of ours against the paper's, and its z."""

from pathlib import Path

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.paper.published import MAX_Z

_TABLES = {2: ("o", "#0072B2"), 3: ("s", "#E69F00")}
_FEW = 5  # Up to so many cells that differ are each ringed and named.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    protocols = list(cells.groupby("protocol", sort=False))
    figure = style.Sheet(5.6)
    if not protocols:
        figure.suptitle("No simulated cell is in the paper's tables")
        return style.render(figure)
    values = cells[["paper", "mean"]].to_numpy()
    limits = 0.75 * values[values > 0].min(), values.max() / 0.75
    panels = figure.subplots(2, len(protocols), height_ratios=[3, 2], squeeze=False)
    for (upper, lower), (protocol, group) in zip(panels.T, protocols, strict=True):
        upper.plot(limits, limits, color=style.GREY, linewidth=0.8, zorder=1)
        _points(upper, group, "paper", "mean")
        upper.set(xscale="log", yscale="log", xlim=limits, ylim=limits)
        upper.set(xlabel="Reported regret or compensation in the paper", ylabel="Replicated")
        upper.set_title(f"{title(protocol)}: {group['agrees'].sum()} of {len(group)} cells agree")
        style.plain_log_ticks(upper.xaxis)
        style.plain_log_ticks(upper.yaxis)
        _residuals(lower, group)
    keys = [style.key(f"Table {t}", c, marker=m, linestyle="") for t, (m, c) in _TABLES.items()]
    keys.append(style.key("Hollow: differs", style.GREY, marker="o", mfc="white", linestyle=""))
    style.legend(figure, [*keys, style.band_key(f"|z| ≤ {MAX_Z:g}")])
    return style.render(figure)


def _points(axes: Axes, cells: pd.DataFrame, x: str, y: str) -> None:
    for (table, agrees), part in cells.groupby(["table", "agrees"]):
        marker, colour = _TABLES[int(str(table))]
        look = {"facecolor": colour if agrees else "white", "edgecolor": colour, "linewidth": 0.8}
        sns.scatterplot(
            part, x=x, y=y, marker=marker, s=13, zorder=2 if agrees else 3, ax=axes, **look
        )
    differing = cells[~cells["agrees"]]
    if len(differing) <= _FEW:
        axes.plot(differing[x], differing[y], "o", ms=10, mfc="none", mec=style.ALERT, zorder=4)
    if len(differing) == 1 and x == "paper":
        cell = differing.iloc[0]
        axes.annotate(
            f"{title(cell['policy'])}'s {cell['metric']}\n"
            f"in Table {cell['table']} at {cell['setting']:g}",
            (cell[x], cell[y]),
            (0.08, 0.82),
            textcoords="axes fraction",
            color=style.ALERT,
            fontsize=7.5,
            arrowprops={"arrowstyle": "-", "color": style.ALERT, "linewidth": 0.7, "shrinkB": 6},
        )


def _residuals(axes: Axes, cells: pd.DataFrame) -> None:
    groups = cells.groupby(["table", "metric"], sort=False)
    within = (groups.cumcount() + 0.5) / groups["z"].transform("size")
    _points(axes, cells.assign(place=groups.ngroup() + 0.8 * within - 0.4), "place", "z")
    axes.axhspan(-MAX_Z, MAX_Z, color=style.GREY, alpha=0.2, linewidth=0, zorder=0)
    names = [f"Table {part['table'].iloc[0]}\n{part['metric'].iloc[0][:6]}" for _, part in groups]
    axes.set_xticks(range(len(names)), [name.replace("compen", "comp.") for name in names])
    axes.set(xlabel="", ylabel="z")
    if cells["z"].abs().max() > 20:
        limits = axes.get_ylim()
        axes.set_yscale("symlog", linthresh=10)
        style.plain_log_ticks(axes.yaxis, [-1000, -100, -10, 0, 10, 100, 1000])
        axes.set_ylim(min(1.5 * limits[0], -10), max(1.5 * limits[1], 10))
