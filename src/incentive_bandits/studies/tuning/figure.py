"""Regret over the tuning grids as a multiple of UCB1's, with the paper's choices marked."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import noun, title

_CONSTANTS = {"ducb": r"$\gamma_C$", "swucb": r"$\tau_C$"}
_RING: dict[str, Any] = {"marker": "o", "ms": 6, "mfc": "none", "mew": 0.9, "linestyle": ""}
_CROSS: dict[str, Any] = {"marker": "x", "ms": 5, "mew": 1.1, "linestyle": ""}


@style.theme()
def draw(grid_file: Path, choices_file: Path) -> dict[str, bytes]:
    grid = pd.read_csv(grid_file).query("streams == 'fresh'")
    grid = grid.merge(pd.read_csv(choices_file), on=["protocol", "policy", "breakpoints"])
    grid["ratio"] = grid["mean"] / grid["ucb1_regret"]
    counts, protocols = grid["breakpoints"].unique(), list(grid.groupby("protocol", sort=False))
    colours = dict(zip(counts, sns.color_palette("viridis", len(counts)).as_hex(), strict=True))
    figure = style.Sheet(0.9 + 2.5 * len(protocols))
    panels = figure.subplots(len(protocols), 2, sharey="row", squeeze=False)
    for row, (protocol, both) in zip(panels, protocols, strict=True):
        for axes, (policy, searches) in zip(row, both.groupby("policy"), strict=True):
            _searches(axes, searches, colours)
            axes.set_xlabel(_CONSTANTS[str(policy)])
            axes.set_title(f"{title(policy)}, {noun(protocol)}", loc="left")
        row[0].set(ylabel=f"{title(both['measure'].iloc[0])} ÷ UCB1's", yscale="log")
        style.plain_log_ticks(row[0].yaxis)
    keys = [style.key(rf"$\beta_T$ = {count}", colour) for count, colour in colours.items()]
    keys += [
        style.key("The paper's choice", style.INK, **_RING),
        style.key("Best on other streams", style.ALERT, **_CROSS),
    ]
    style.legend(figure, [*keys, style.band_key("The authors' grid")], columns=5, mathematics=True)
    return style.render(figure)


def _searches(axes: Axes, searches: pd.DataFrame, colours: dict[int, str]) -> None:
    finite = searches.loc[np.isfinite(searches["constant"]), "constant"]
    never = 3 * finite.max()
    searches = searches.assign(x=searches["constant"].clip(upper=never))
    tried = searches.loc[searches["authors_grid"], "constant"]
    axes.axvspan(tried.min(), tried.max(), color=style.GREY, alpha=0.2, linewidth=0)
    axes.axhline(1, color=style.INK, linewidth=0.8)
    for count, search in searches.groupby("breakpoints"):
        axes.plot(search["x"], search["ratio"], color=colours[int(str(count))], linewidth=1)
    for column, colour, mark in (
        ("paper_constant", style.INK, _RING),
        ("best_constant", style.ALERT, _CROSS),
    ):
        points = searches[searches["constant"] == searches[column]]
        axes.plot(points["x"], points["ratio"], color=colour, **mark)
    axes.set_xscale("log")
    ticks = [10.0**power for power in range(-3, 6) if finite.min() <= 10.0**power <= finite.max()]
    axes.set_xticks([*ticks, never], [*(f"{tick:g}" for tick in ticks), "Never\nforgets"])
    axes.set_xticks([], minor=True)
