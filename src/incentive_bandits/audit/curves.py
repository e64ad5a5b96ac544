"""Figures 2, 3 and 5 against the thesis, point by point."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, out_of, settings_of
from incentive_bandits.model.settings import Settings
from incentive_bandits.paper import thesis
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.theorems import METRICS
from incentive_bandits.paper.thesis import HELD_OUT, LIMITS, held_out, matches
from incentive_bandits.study import Drawing, Given, Study, Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def analyse(given: Given[Settings]) -> Tables:
    parts = [
        thesis.compare(curves, int(name.removeprefix("figure")), given.config.repetitions)
        for name, curves in given.frames().items()
    ]
    return {"curves": pd.concat(parts)}


def nearest(points: pd.DataFrame) -> pd.DataFrame:
    """The points of the protocol that agrees most often."""
    protocol = points.groupby("protocol", sort=False)["agrees"].mean().idxmax()
    return points[points["protocol"] == protocol]


def headline(points: pd.DataFrame) -> str:
    """Of one protocol's points."""
    numbers = list(points["figure"].unique())
    settings = capital(settings_of(points["protocol"].iloc[0]))
    if numbers == [HELD_OUT]:
        curves = matches(held_out(points))
        count = out_of(curves.sum(), len(curves))
        return f"{settings} predict {count} curves of Figure {HELD_OUT} that we did not fit"
    count = out_of(matches(points).sum(), len(matches(points)))
    return f"{settings} match {count} curves of {listed(f'Figure {n}' for n in numbers)}"


def findings(tables: Tables) -> list[Finding]:
    points = tables["curves"]
    held = points[points["figure"] == HELD_OUT]
    if held.empty:
        return []
    sentences = [
        "Settings that were inferred from the tables need a test on other data.",
        "So we compare whole curves with those of the first author's thesis.",
    ]
    return [Finding(Part.REPLICATION, headline(nearest(held)), sentences)]


def draw(tables: Tables) -> Figure:
    return _draw(tables["curves"], held_out=True)


def draw_fitted(tables: Tables) -> Figure:
    return _draw(tables["curves"], held_out=False)


def _draw(points: pd.DataFrame, held_out: bool) -> Figure:
    """If the config has no figure of the kind asked for, those that it has are shown."""
    if points.empty:
        figure = style.Sheet(0.6)
        labels.headline(figure, "No simulated step is among those that the thesis draws")
        return figure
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
    return figure


def _curve(axes: Axes, curve: pd.DataFrame, colour: str) -> None:
    low, high = curve["mean"] - curve["tolerance"], curve["mean"] + curve["tolerance"]
    axes.fill_between(curve["t"], low, high, color=colour, alpha=0.2, linewidth=0)
    axes.plot(curve["t"], curve["mean"], color=colour, linewidth=1)
    axes.plot(curve["t"], curve["thesis"], "o", ms=2.2, mfc=colour, mec=style.INK, mew=0.4)
    differing = curve[~curve["agrees"]]
    axes.plot(differing["t"], differing["thesis"], "x", color=style.ALERT)


STUDY = Study(
    __name__,
    title="Our curves beside the first author's",
    settings=Settings,
    reads=("figure2", "figure3", "figure5"),
    analyse=analyse,
    findings=findings,
    tables={"curves": "Our curves, beside the thesis's"},
    figures={
        "curves": Drawing(
            draw,
            "The lines are our simulations. The dots are read from the same figure in the first "
            "author's thesis. A curve matches if every dot lies in its shaded band, which allows "
            "for sampling error and for the error of reading a drawing. Within one run a total "
            "may rise steadily. The claims about growth compare runs of different lengths.",
        ),
        "curves_fitted": Drawing(
            draw_fitted,
            "The lines are our simulations, and the dots are read from the first author's thesis. "
            "The end points of these curves helped us to infer the settings, so a match here is "
            "weaker evidence.",
            about="The same for Figures 2 and 5",
        ),
    },
)
