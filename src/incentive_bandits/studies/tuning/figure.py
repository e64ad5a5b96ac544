"""Regret over the tuning grids, with the paper's choices marked."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title

_CONSTANTS = {"ducb": r"$\gamma_C$", "swucb": r"$\tau_C$"}
_RING = {"marker": "o", "ms": 8, "mfc": "none", "mew": 0.9, "linestyle": ""}
_CROSS = {"marker": "x", "ms": 4.5, "mew": 1.1, "linestyle": ""}


@style.theme()
def draw(grid_file: Path, choices_file: Path) -> dict[str, bytes]:
    grid = pd.read_csv(grid_file).query("streams == 'fresh'")
    choices = pd.read_csv(choices_file).set_index(["protocol", "policy", "breakpoints"])
    rows = list(grid.groupby(["protocol", "policy"], sort=False))
    columns = grid["breakpoints"].nunique()
    figure = style.Sheet(0.6 + 1.55 * len(rows))
    panels = figure.subplots(len(rows), columns, sharey="row", squeeze=False)
    for row, ((protocol, policy), searches) in zip(panels, rows, strict=True):
        for axes, (count, search) in zip(row, searches.groupby("breakpoints"), strict=True):
            curve = search.sort_values("constant").assign(place=range(len(search)))
            style.band(axes, curve, style.COLOURS[str(policy)], x="place", marker="o", ms=3)
            choice = choices.xs((protocol, policy, count))
            for column, mark in (("paper_constant", _RING), ("best_constant", _CROSS)):
                point = curve[curve["constant"] == choice[column]]
                axes.plot(point["place"], point["mean"], color=style.INK, clip_on=False, **mark)
            labels = [f"{constant:g}" for constant in curve["constant"]]
            axes.set_xticks(curve["place"], labels, rotation=90, fontsize=6.5)
            axes.set(xlabel=_CONSTANTS[str(policy)], ylabel="", xlim=(-0.6, len(curve) - 0.4))
            if row[0] is panels[0, 0]:
                axes.set_title(rf"$\beta_T$ = {count}")
        row[0].set_ylabel(f"{title(protocol)}\n{title(policy)} regret")
    keys = [
        style.key("The paper's choice", style.INK, **_RING),
        style.key("Best on the selection streams", style.INK, **_CROSS),
        style.band_key(),
    ]
    style.legend(figure, keys)
    figure.suptitle("Regret on fresh streams")
    return style.render(figure)
