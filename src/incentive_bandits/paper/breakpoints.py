"""What Figures 2 and 3 share: DUCB above and SWUCB below, each beside UCB1."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.names import capital, listed, noun, title
from incentive_bandits.paper import aggregate, printed, showing, thesis

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from incentive_bandits.paper.outputs import Outputs

_FORGETTING = ("ducb", "swucb")
_DASHES = {"ucb1": "--", "ducb": "-", "swucb": "-"}
_SYMBOLS = {"horizon": "T", "breakpoints": "β_T", "gamma_c": "γ_C", "tau_c": "τ_C"}


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    steps = runs[0]["breakpoints"]
    curves = aggregate.running_totals(runs, keep=steps)
    return {"csv": csv_bytes(curves.assign(breakpoint=curves["t"].isin(steps)))}


def render(data: Path, number: int) -> dict[str, bytes]:
    curves = read_named(data)
    beside = printed.png(_draw(curves, thesis.drawn(number)))
    return printed.files(_draw(curves)) | {f"figure{number}_thesis.png": beside}


@printed.theme()
def _draw(curves: pd.DataFrame, dots: pd.DataFrame | None = None) -> Figure:
    figure = printed.totals(curves, _DASHES, [("ucb1", policy) for policy in _FORGETTING], dots)
    for place, axes in enumerate(figure.axes):
        axes.set_title(title(_FORGETTING[place // 2]), loc="left")
        axes.grid(visible=False, axis="x")
        for step in curves.loc[curves["breakpoint"], "t"].unique():
            axes.axvline(step, color=style.GREY, linestyle=":", linewidth=0.5, zorder=1)
    return figure


def beside_thesis(
    files: Outputs, config: showing.Config, number: int, stated: dict[str, Any]
) -> tuple[list[showing.Version], dict[str, pd.DataFrame]]:
    """Each protocol's version of the figure, and its curves compared with the thesis's points."""
    versions, points, rule = [], {}, f"figure{number}"
    for protocol, curves in showing.data_by_protocol(files, config, f"{{}}/{rule}.csv").items():
        text = caption(curves, config["protocols"][protocol]["abrupt"], rule, stated)
        versions.append(showing.version(files, rule, protocol, text))
        named = curves.assign(protocol=protocol)
        points[protocol] = thesis.compare(named, number, config["repetitions"])
    return versions, points


def message(curves: pd.DataFrame) -> str:
    """How both schemes that forget end up, beside UCB1."""
    ends = aggregate.final_means(curves)
    above = ends.loc[list(_FORGETTING)] > ends.loc["ucb1"]
    loses, pays = (
        "more" if above[m].all() else "" if above[m].any() else "less" for m in aggregate.METRICS
    )
    if not loses:
        return "only one of the two schemes that forget loses less reward than UCB1"
    payment = f", {'and' if pays == loses else 'but'} pays {pays}" if pays else ""
    return f"forgetting loses {loses} reward than UCB1{payment}"


def caption(curves: pd.DataFrame, family: dict[str, Any], rule: str, stated: dict[str, Any]) -> str:
    """`stated` has the values in the paper's caption, and `family` has a protocol's."""
    used = {"horizon": family["horizon"], **family[rule]}
    differing = [key for key in stated if used[key] != stated[key]]

    def values(of: dict[str, Any], keys: list[str]) -> str:
        return listed(f"{_SYMBOLS[key]} = {of[key]:,.12g}" for key in keys)

    constants = f"As in the paper's caption, {values(stated, list(stated))}."
    if differing:
        constants = (
            f"These settings depart from the paper's caption, which has "
            f"{values(stated, differing)}. Here {values(used, differing)}."
        )
    return (
        f"{capital(message(curves))}. The curves are running totals of {noun(family['regret'])} "
        f"and compensation, with 95% bands. A dotted line marks each breakpoint. {constants} "
        f"{thesis.DOTS}"
    )
