"""Plots of a user's experiment."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from itertools import cycle, product
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.experiments import sketch
from incentive_bandits.experiments.frames import Frames
from incentive_bandits.model.outcome import TOTALS, Z95

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_SERIES = 28
_DASHES = ("-", "--", ":", "-.")
_MARKS = {colour: style.MARKERS[name] for name, colour in style.COLOURS.items()}
"""Each colour has its own mark, so that the lines differ in grey too."""
_MARKS_APART = 0.2  # Of a panel's diagonal.


@style.theme()
def draw_curves(results: Frames) -> Figure:
    """The running totals against time."""
    figure, panels, series = _sheet(results.curves, results._swept, results.labels)
    for metric, axes in panels.items():
        for place, (rows, look) in enumerate(series):
            marked = _marked(place, len(series))
            style.band(axes, rows[rows["metric"] == metric], markevery=marked, ms=5, **look)
        axes.set(xlabel="Step $t$", ylabel=title(metric))
        axes.ticklabel_format(scilimits=(-3, 4), useMathText=True)
        axes.locator_params(axis="x", nbins=4)
    return figure


def _marked(place: int, lines: int) -> tuple[float, float]:
    """Where a line's marks start, and their distance. Lines that coincide still show theirs."""
    return _MARKS_APART * (place + 0.5) / lines, _MARKS_APART


@style.theme()
def draw_means(runs: list[dict[str, Any]]) -> Figure:
    """The true means of each run's environment, from its sketch."""
    sketches = [run[sketch.KEY] for run in runs]
    names = list(dict.fromkeys(name for drawn in sketches for name in drawn["names"]))
    looks = dict(zip(names, cycle(product(_DASHES, style.PALETTE))))
    figure = style.Sheet(0.7 + 1.8 * len(runs) + 0.19 * (len(names) // 4))
    panels = figure.subplots(len(runs), squeeze=False)[:, 0]
    for axes, run, drawn in zip(panels, runs, sketches, strict=True):
        for name, means in zip(drawn["names"], drawn["means"], strict=True):
            dash, colour = looks[name]
            steps = np.union1d(drawn["t"], np.linspace(1, drawn["t"][-1], 100).round())
            line = np.interp(steps, drawn["t"], means)  # Marks need points on the level parts.
            marked = _marked(names.index(name), len(names))
            axes.plot(
                steps, line, ls=dash, color=colour, marker=_MARKS[colour], mew=0, markevery=marked
            )
        swept = [f"{k} = {v}" for k, v in run["sweep"].items() if k.startswith(("env", "horizon"))]
        if len(drawn["names"]) < drawn["arms"]:
            swept.append(f"the first {len(drawn['names'])} of {drawn['arms']:,} arms")
        axes.set_title(textwrap.shorten(", ".join(swept), 100), loc="left", parse_math=False)
        axes.set(xlabel="Step $t$", ylabel="True mean")
    keys = [
        style.key(textwrap.fill(n[:60], 24), colour, ls=d, marker=_MARKS[colour], mew=0)
        for n, (d, colour) in looks.items()
    ]
    style.legend(figure, keys, min(len(keys), 4))
    return figure


def draw_totals(results: Frames) -> Figure:
    return draw_sweep(results) if results._swept else _draw_bars(results)


@style.theme()
def draw_sweep(results: Frames) -> Figure:
    """The totals against the first swept setting. A run without it is a level line."""
    summary, (across, *others) = results.summary, results._swept
    values = summary[across].dropna()
    numeric = pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_bool_dtype(values)
    places = {v: float(v) if numeric else float(i) for i, v in enumerate(values.unique())}
    low, high = min(places.values(), default=0), max(places.values(), default=1)
    figure, panels, series = _sheet(summary, others, results.labels)
    for metric, axes in panels.items():
        for rows, look in series:
            totals = rows[rows["metric"] == metric]
            if (level := totals[across].isna()).any():
                style.band(axes, totals[level].iloc[[0, 0]].assign(x=[low, high]), x="x", **look)
            if not level.all():
                totals = totals[~level]
                totals = totals.assign(x=[places[value] for value in totals[across]])
                style.band(axes, totals.sort_values("x"), x="x", **look)
        axes.set(ylabel=title(metric))
        axes.set_xlabel(across, parse_math=False)
        if not numeric:
            labels = [textwrap.shorten(str(value), 30) for value in places]
            axes.set_xticks([*places.values()], labels, rotation=30, ha="right", parse_math=False)
        elif low > 0 and high > 20 * low:
            positive = (summary.loc[summary["metric"] == metric, "mean"] > 0).all()
            axes.set(xscale="log", yscale="log" if positive else "linear")
        else:
            axes.locator_params(axis="x", nbins=4)
    return figure


@style.theme()
def _draw_bars(results: Frames) -> Figure:
    figure, panels, series = _sheet(results.summary, [], results.labels, bars=True)
    for metric, axes in panels.items():
        for place, (rows, look) in enumerate(series):
            total = rows[rows["metric"] == metric]
            error = Z95 * total["se"].fillna(0)
            axes.bar(place, total["mean"], yerr=error, color=look["colour"], ecolor=style.GREY)
        axes.set(ylabel=title(metric), xticks=range(len(series)))
        axes.set_xticklabels([str(place + 1) for place in range(len(series))])
    return figure


def _sheet(
    frame: pd.DataFrame, apart: Sequence[str], labels: dict[str, str], bars: bool = False
) -> tuple[Figure, dict[str, Axes], list[tuple[pd.DataFrame, dict[str, Any]]]]:
    """Three panels and a legend, and the rows and look of each series."""
    groups = list(frame.groupby(["policy", *apart], sort=False, dropna=False))
    shown = groups[:MAX_SERIES]
    looks = _looks([str(names[0]) for names, _ in shown])
    keys = []
    for place, ((names, _), look) in enumerate(zip(shown, looks, strict=True), start=1):
        settings = [f"{k} = {v}" for k, v in zip(apart, names[1:], strict=True) if not pd.isna(v)]
        name = labels[str(names[0])]
        label = ", ".join([f"{place}: {name}" if bars else name, *settings])
        keys.append(style.key(textwrap.fill(label, 80), mew=0, **look))
    longest = max(len(str(key.get_label())) for key in keys)
    columns = max(1, min(len(keys), 100 // (longest + 9)))
    lines = sum(str(key.get_label()).count("\n") + 1 for key in keys)
    figure = style.Sheet(2.6 + 0.19 * -(-lines // columns))
    style.legend(figure, keys, columns)
    note = "Means with 95% intervals"
    if len(groups) > len(shown):
        note += f"; the first {len(shown)} of {len(groups)} series (the CSV has all)"
    figure.suptitle(note, fontsize="medium")
    panels = dict(zip(TOTALS, figure.subplots(1, len(TOTALS)), strict=True))
    return figure, panels, [(rows, look) for (_, rows), look in zip(shown, looks, strict=True)]


def colour_cycle(results: Frames) -> dict[str, Any]:
    """A change to the theme, by which lines take the policies' colours in turn, and then others."""
    own = [look["colour"] for look in _looks(list(results.labels))]
    colours = own + [colour for colour in style.PALETTE if colour not in own]
    return {"axes.prop_cycle": f"cycler(color={colours})"}


def _looks(policies: list[str]) -> list[dict[str, Any]]:
    """One colour and mark for each policy and a dash for each of its series, while those last.

    A policy that bears the name of one of the paper's keeps that one's colour.
    """
    names, palette = list(dict.fromkeys(policies)), style.PALETTE
    if len(names) > len(palette) or max(map(policies.count, names)) > len(_DASHES):
        pairs = zip(policies, cycle(product(_DASHES, palette)))
        return [_look(name, colour, dash) for name, (dash, colour) in pairs]
    spare = (colour for name, colour in style.COLOURS.items() if name not in names)
    colours = {name: style.COLOURS.get(name) or next(spare) for name in names}
    return [
        _look(name, colours[name], _DASHES[policies[:place].count(name)])
        for place, name in enumerate(policies)
    ]


def _look(policy: str, colour: str, dash: str) -> dict[str, Any]:
    return {"colour": style.colour_of(policy, colour), "linestyle": dash, "marker": _MARKS[colour]}
