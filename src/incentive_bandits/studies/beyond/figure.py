"""Regret against compensation, with the frontier marked."""

import textwrap
from itertools import cycle
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from incentive_bandits.display import style
from incentive_bandits.display.formats import read_named
from incentive_bandits.paper.theorems import RECORDED
from incentive_bandits.studies.beyond.names import SETS, scheme

_COLOURS = {
    "paper": "#0072B2",
    "field": "#009E73",
    "ours": "#D55E00",
    "yardstick": style.GREY,
    "yours": "#882288",
}
_MARKERS = "os^vD<>PXph*"
_COLUMNS = 3
_LEAST = 0.5  # Logarithmic axes show anything smaller here.

Looks = dict[str, dict[str, Any]]


@style.theme()
def summary(data: Path) -> dict[str, bytes]:
    rows = _read(data)
    sets, looks = list(rows.groupby("set", sort=False)), _looks(rows, size=6)
    figure = style.Sheet(3.7 + _legend_height(looks))
    for axes, (name, part) in zip(
        figure.subplots(1, len(sets), squeeze=False)[0], sets, strict=True
    ):
        _panel(axes, part, looks)
        axes.set_title(f"{SETS[str(name)]}: {part['cases'].iloc[0]} cases", loc="left")
        axes.set(xlabel="Compensation (geometric mean)", ylabel="Pseudo-regret (geometric mean)")
    figure.suptitle(
        "Blue: the paper's schemes. Green: the field's. Orange: ours.", fontsize="medium"
    )
    return _finished(figure, looks)


def least_drift(data: Path) -> dict[str, bytes]:
    return _problems(data, "min")


def most_drift(data: Path) -> dict[str, bytes]:
    return _problems(data, "max")


@style.theme()
def _problems(data: Path, end: str) -> dict[str, bytes]:
    rows = _read(data).query("set == 'named'")
    slope = rows["slope"].agg(end)
    problems, looks = (
        list(rows[rows["slope"] == slope].groupby("problem", sort=False)),
        _looks(rows, size=4.5),
    )
    columns = min(_COLUMNS, len(problems))
    lines = -(-len(problems) // columns)
    figure = style.Sheet(0.7 + 1.8 * lines + _legend_height(looks))
    for place, (_, part) in enumerate(problems):
        axes = figure.add_subplot(lines, columns, place + 1)
        _panel(axes, part, looks)
        axes.set_title(
            textwrap.shorten(str(part["title"].iloc[0]), 34), loc="left", parse_math=False
        )
        axes.set_xlabel("Compensation" if place >= len(problems) - columns else "")
        axes.set_ylabel("" if place % columns else "Pseudo-regret")
    figure.suptitle(f"Drift slope {slope:g}" if slope else "Without drift")
    return _finished(figure, looks)


def _read(data: Path) -> pd.DataFrame:
    rows = read_named(data)
    return rows.assign(**{metric: rows[metric].clip(lower=_LEAST) for metric in RECORDED.values()})


def _looks(rows: pd.DataFrame, size: float) -> Looks:
    """A colour for each group, and a marker for each scheme within it."""
    looks: Looks = {}
    for group, part in rows.groupby("group", sort=False):
        for policy, marker in zip(part["policy"].unique(), cycle(_MARKERS)):
            face = "white" if group == "yardstick" else _COLOURS[str(group)]
            looks[policy] = {"marker": marker, "mfc": face, "ms": size, "mew": 0.5, "linestyle": ""}
            looks[policy]["mec"] = style.INK if group == "yardstick" else "white"
    return looks


def _panel(axes: Axes, rows: pd.DataFrame, looks: Looks) -> None:
    frontier = rows[rows["frontier"]].sort_values("compensation")
    axes.step(
        frontier["compensation"],
        frontier["pseudo_regret"],
        where="post",
        color=style.INK,
        linewidth=0.8,
    )
    for row in rows.to_dict("records"):
        axes.plot(row["compensation"], row["pseudo_regret"], **looks[row["policy"]])
    axes.set(xscale="log", yscale="log")
    for axis in (axes.xaxis, axes.yaxis):
        low, high = axis.get_view_interval()
        round_ones = [m * 10.0**power for power in range(-1, 9) for m in (1, 3)]
        style.plain_log_ticks(axis, round_ones if high > 15 * low else ())


def _legend_height(looks: Looks) -> float:
    return 0.18 * -(-(len(looks) + 1) // 4)


def _finished(figure: Figure, looks: Looks) -> dict[str, bytes]:
    keys = [
        style.key(textwrap.fill(scheme(policy), 26), style.INK, **look | {"ms": 6})
        for policy, look in looks.items()
    ]
    style.legend(figure, [*keys, style.key("Frontier", style.INK, linewidth=0.8)], columns=4)
    return style.render(figure)
