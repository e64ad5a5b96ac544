"""The thesis's points over our curves."""

from pathlib import Path

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import noun, title
from incentive_bandits.paper.theorems import METRICS
from incentive_bandits.paper.thesis import HELD_OUT


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    points = pd.read_csv(data)
    figures = list(points.groupby("figure"))
    figure = style.Sheet(0.9 + 2.1 * len(figures))
    if not figures:
        figure.suptitle("No simulated step is among the thesis's")
        return style.render(figure)
    nearest = points.groupby("protocol", sort=False)["agrees"].mean().idxmax()
    panels = figure.subplots(len(figures), 2, squeeze=False)
    for row, (number, shown) in zip(panels, figures, strict=True):
        for axes, metric in zip(row, METRICS, strict=True):
            part = shown[(shown["protocol"] == nearest) & (shown["metric"] == metric)]
            for policy, curve in part.groupby("policy"):
                _curve(axes, curve, style.COLOURS[str(policy)])
            held = ", out of sample" * (number == HELD_OUT)
            agree = f"{part['agrees'].sum()} of {len(part)} agree"
            axes.set_title(f"Figure {number}{held}: {agree}", loc="left")
            axes.set(
                xlabel="Step $t$", ylabel="Reported regret" if metric == "regret" else title(metric)
            )
    keys: list[Artist] = [style.key(title(p), style.COLOURS[p]) for p in points["policy"].unique()]
    keys += [style.key("Thesis", style.INK, marker="o", ms=2, ls=""), style.band_key("Tolerance")]
    keys.append(style.key("Differs", style.ALERT, marker="x", ls=""))
    style.legend(figure, keys, columns=4)
    figure.suptitle(f"Our curves {noun(nearest)}, with the thesis's points")
    return style.render(figure)


def _curve(axes: Axes, curve: pd.DataFrame, colour: str) -> None:
    low, high = curve["mean"] - curve["tolerance"], curve["mean"] + curve["tolerance"]
    axes.fill_between(curve["t"], low, high, color=colour, alpha=0.2, linewidth=0)
    axes.plot(curve["t"], curve["mean"], color=colour, linewidth=1)
    axes.plot(curve["t"], curve["thesis"], "o", ms=2.2, mfc=colour, mec=style.INK, mew=0.4)
    differing = curve[~curve["agrees"]]
    axes.plot(differing["t"], differing["thesis"], "x", color=style.ALERT)
