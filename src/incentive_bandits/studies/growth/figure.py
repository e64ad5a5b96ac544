"""Measured exponents beside the claimed ones."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.theorems import BOUNDS, RECORDED

_PANELS = {"Exponent in $T$": True, r"Exponent in $\beta_T$ or $V_T$": False}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    fits = pd.read_csv(data)
    protocols = list(fits.groupby("protocol", sort=False))
    figure = style.Sheet(0.5 + 2.8 * len(protocols))
    panels = figure.subplots(len(protocols), 2, sharex="col", sharey=True, squeeze=False)
    for row, (protocol, group) in zip(panels, protocols, strict=True):
        for axes, (label, in_horizon) in zip(row, _PANELS.items(), strict=True):
            _forest(axes, group[(group["variable"] == "horizon") == in_horizon], in_horizon)
            axes.set(xlabel=label)
            axes.tick_params(labelbottom=True)
            axes.set_title(title(protocol), loc="left")
    keys = [
        style.key("Claimed upper bound", style.INK, marker="|", ms=10, mew=1.5, linestyle=""),
        style.key("Measured, less the logarithm", style.INK, marker="o", ms=5, linestyle=""),
        style.key("Raw", style.GREY, marker="o", mfc="white", ms=3, linestyle=""),
        style.key("95% interval", style.GREY),
    ]
    style.legend(figure, keys)
    return style.render(figure)


def _forest(axes: Axes, fits: pd.DataFrame, in_horizon: bool) -> None:
    for fit in fits.to_dict("records"):
        y, colour = (
            -list(BOUNDS).index((fit["policy"], fit["metric"])),
            style.COLOURS[fit["policy"]],
        )
        axes.plot(fit["claimed"], y, marker="|", ms=10, mew=1.5, color=style.INK)
        if in_horizon:
            axes.plot(fit["exponent"], y, marker="o", color=style.GREY, mfc="white", ms=3, mew=0.6)
        axes.plot(fit["adjusted"], y, marker="o", color=colour, ms=5)
        axes.plot([fit["adjusted_low"], fit["adjusted_high"]], [y, y], color=colour)
    labels = [f"{title(policy)} {noun(RECORDED[metric])}" for policy, metric in BOUNDS]
    axes.set_yticks(range(0, -len(labels), -1), labels)
