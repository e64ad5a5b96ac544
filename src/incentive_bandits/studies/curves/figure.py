"""The thesis's points over our curves."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full
from incentive_bandits.paper.theorems import METRICS
from incentive_bandits.paper.thesis import HELD_OUT, LIMITS
from incentive_bandits.studies.curves.message import headline, nearest


def draw(data: Path) -> dict[str, bytes]:
    return _draw(pd.read_csv(data), held_out=True)


def draw_fitted(data: Path) -> dict[str, bytes]:
    return _draw(pd.read_csv(data), held_out=False)


@style.theme()
def _draw(points: pd.DataFrame, held_out: bool) -> dict[str, bytes]:
    """If the config has no figure of the kind asked for, those that it has are shown."""
    if points.empty:
        figure = style.Sheet(0.6)
        labels.headline(figure, "No simulated step is among those that the thesis draws")
        return style.render(figure)
    wanted = (points["figure"] == HELD_OUT) == held_out
    points = nearest(points[wanted] if wanted.any() else points)
    figures = list(points.groupby("figure"))
    figure = style.Sheet(1.1 + 2.5 * len(figures))
    panels = figure.subplots(len(figures), 2, squeeze=False)
    for row, (number, shown) in zip(panels, figures, strict=True):
        for axes, metric in zip(row, METRICS, strict=True):
            ends = []
            for policy, curve in shown[shown["metric"] == metric].groupby("policy"):
                colour, last = style.COLOURS[str(policy)], curve.iloc[-1]
                _curve(axes, curve, colour)
                name = capital(in_full(policy)).replace(" ", "\n")
                ends.append(labels.LineEnd(name, last["t"], last["mean"], colour))
            labels.label_lines(axes, ends)
            axes.set_title(f"Figure {number}: {metric}", loc="left")
            axes.set(xlabel="Step", ylabel=f"Total {metric} so far")
    detail = "Lines are ours, and dots are the first author's. Shading shows the margin of error."
    if not points["agrees"].all():
        detail += " A red cross lies outside it."
    if (points["figure"] == HELD_OUT).all():
        detail = f"{LIMITS} {detail}"
    labels.headline(figure, headline(points), detail)
    return style.render(figure)


def _curve(axes: Axes, curve: pd.DataFrame, colour: str) -> None:
    low, high = curve["mean"] - curve["tolerance"], curve["mean"] + curve["tolerance"]
    axes.fill_between(curve["t"], low, high, color=colour, alpha=0.2, linewidth=0)
    axes.plot(curve["t"], curve["mean"], color=colour, linewidth=1)
    axes.plot(curve["t"], curve["thesis"], "o", ms=2.2, mfc=colour, mec=style.INK, mew=0.4)
    differing = curve[~curve["agrees"]]
    axes.plot(differing["t"], differing["thesis"], "x", color=style.ALERT)
