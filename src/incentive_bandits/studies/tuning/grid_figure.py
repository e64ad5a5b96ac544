"""Regret over the tuning grids as a multiple of UCB1's, with the paper's choices marked."""

import math
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, settings_of

_MARKS: dict[str, tuple[str, dict[str, Any]]] = {
    "paper_constant": ("The paper's constant", {"marker": "o", "ms": 8, "mfc": "none", "ls": ""}),
    "best_constant": ("The best constant", {"marker": "x", "ms": 4, "ls": ""}),
}
_RATIOS = [0.25, 0.5, 1, 2, 4]


@style.theme()
def draw(grid_file: Path, choices_file: Path) -> dict[str, bytes]:
    choices = pd.read_csv(choices_file)
    grid = pd.read_csv(grid_file).query("streams == 'fresh'")
    grid = grid.merge(choices, on=["protocol", "policy", "breakpoints"])
    grid["ratio"] = grid["mean"] / grid["ucb1_regret"]
    protocols = list(grid.groupby("protocol", sort=False))
    figure = style.Sheet(1.1 + 2.2 * len(protocols))
    panels = figure.subplots(len(protocols), 2, squeeze=False)
    shades = colormaps["coolwarm"].resampled(21)  # Few enough for the PNG's palette.
    colours = ScalarMappable(LogNorm(_RATIOS[0], _RATIOS[-1]), shades)
    for row, (protocol, both) in zip(panels, protocols, strict=True):
        for axes, (policy, searches) in zip(row, both.groupby("policy"), strict=True):
            _searches(axes, searches, colours)
            heading = f"{capital(in_full(policy))}, {settings_of(protocol)}"
            axes.set_title(heading, loc="left", parse_math=False)
    bar = figure.colorbar(
        colours, ax=panels, label="Regret as a multiple of UCB1's", aspect=35, extend="both"
    )
    style.plain_log_ticks(bar.ax.yaxis, _RATIOS)
    style.legend(figure, [style.key(name, style.INK, **look) for name, look in _MARKS.values()])
    saved = (choices["excess"] / choices["paper_regret"]).clip(lower=0)
    most = saved.groupby(choices["protocol"], sort=False).max()
    gains = (f"{share:.0%} under {settings_of(protocol)}" for protocol, share in most.items())
    labels.headline(figure, f"Retuning lowers the regret by up to {listed(gains)}")
    return style.render(figure)


def _searches(axes: Axes, searches: pd.DataFrame, colours: ScalarMappable) -> None:
    ratios = searches.pivot_table("ratio", "breakpoints", "constant")
    axes.imshow(colours.to_rgba(ratios.to_numpy()), aspect="auto")
    for column, (_, look) in _MARKS.items():
        marked = searches[searches["constant"] == searches[column]]
        x = ratios.columns.get_indexer(pd.Index(marked["constant"]))
        y = ratios.index.get_indexer(pd.Index(marked["breakpoints"]))
        axes.plot(x, y, color=style.INK, **look)
    constants = ["Never" if math.isinf(c) else f"{c:g}" for c in map(float, ratios.columns)]
    axes.set_xticks(range(len(constants)), constants, rotation=90)
    axes.set_yticks(range(len(ratios)), list(map(str, ratios.index)))
    axes.set(xlabel="Tuning constant (larger remembers longer)", ylabel="Breakpoints")
    axes.grid(visible=False)
