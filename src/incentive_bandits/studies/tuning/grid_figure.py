"""Regret over the tuning grids as a multiple of UCB1's, with the paper's choices marked."""

from itertools import cycle
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.studies.tuning.message import memory_headline


@style.theme()
def draw(grid_file: Path, choices_file: Path) -> dict[str, bytes]:
    choices = pd.read_csv(choices_file)
    grid = pd.read_csv(grid_file).query("streams == 'fresh'")
    grid = grid.merge(choices, on=["protocol", "policy", "breakpoints"])
    grid["ratio"] = grid["mean"] / grid["ucb1_regret"]
    figure = style.Sheet(3.9)
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (policy, searches) in zip(panels, grid.groupby("policy"), strict=True):
        _searches(axes, searches)
        axes.set_title(capital(in_full(policy)), loc="left")
    panels[0].set_ylabel("Regret as a multiple of plain UCB1's")
    style.plain_log_ticks(panels[0].yaxis)
    detail = "Lower is better. A star marks the lowest point of each line."
    labels.headline(figure, memory_headline(choices), detail)
    return style.render(figure)


def _searches(axes: Axes, searches: pd.DataFrame) -> None:
    """The constants stand evenly in their order, because the last is infinite."""
    constants = np.sort(searches["constant"].unique())
    paper = np.searchsorted(constants, searches["paper_constant"])
    axes.axvspan(paper.min() - 0.4, paper.max() + 0.4, color="#ececec", linewidth=0, zorder=0)
    middle = (paper.min() + paper.max()) / 2
    look = {"ha": "center", "va": "top", "fontsize": labels.SIZE, "color": style.MUTED}
    axes.text(middle, 0.99, "The paper's\nchoices", look, transform=axes.get_xaxis_transform())
    ends = []
    protocols = searches.groupby("protocol", sort=False)
    for (protocol, own), colour in zip(protocols, cycle(style.PALETTE)):
        ratios = own.pivot_table("ratio", "constant", "breakpoints").to_numpy()
        mean = np.exp(np.log(ratios).mean(axis=1))
        axes.plot(ratios, color=colour, linewidth=0.5, alpha=0.2)
        axes.plot(mean, color=colour, linewidth=1.8)
        axes.plot(mean.argmin(), mean.min(), "*", color=colour, markersize=12)
        name = capital(settings_of(protocol)).replace(" settings", "\nsettings")
        ends.append(labels.LineEnd(name, len(mean) - 1, mean[-1], colour))
    axes.axhline(1, color=style.INK, linewidth=0.8)
    axes.set(yscale="log", xlabel="Length of the memory")
    longest = "Never\nforgets" if np.isinf(constants[-1]) else "Long"
    axes.set_xticks([0, len(constants) - 1], ["Short", longest])
    axes.grid(visible=False)
    labels.label_lines(axes, ends)
