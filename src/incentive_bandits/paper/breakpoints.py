"""What Figures 2 and 3 share: DUCB above and SWUCB below, each beside UCB1."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.names import capital
from incentive_bandits.paper import aggregate, printed, showing, thesis
from incentive_bandits.paper.setup import Setup, equations

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from incentive_bandits.paper.outputs import Outputs

_FORGETTING = {"ducb": "gamma_c", "swucb": "tau_c"}  # Each with its constant.
_DASHES = {"ucb1": "--", "ducb": "-", "swucb": "-."}
_BREAKPOINT: printed.Look = {"label": "Breakpoint", "color": style.GREY, "ls": ":", "lw": 0.6}


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    steps = runs[0]["breakpoints"]
    curves = aggregate.running_totals(runs, keep=steps)
    return {"csv": csv_bytes(curves.assign(breakpoint=curves["t"].isin(steps)))}


def render(data: Path, setup: Setup, number: int) -> dict[str, bytes]:
    curves, name = read_named(data), f"figure{number}"
    upper, lower = map(setup.name, _FORGETTING)
    words = (
        f"{capital(message(curves, setup))}. {printed.about_totals(setup)} The upper row has "
        f"{upper} and the lower row {lower}, each beside {setup.name('ucb1')}. Dotted lines mark "
        "the breakpoints. Here "
    )
    made = printed.files(_draw(curves, setup), name, words, equations(setup.constants), ".")
    if setup.graded:
        made[f"{name}_thesis.png"] = printed.png(_draw(curves, setup, thesis.drawn(number)))
    return made


@printed.theme()
def _draw(curves: pd.DataFrame, setup: Setup, dots: pd.DataFrame | None = None) -> Figure:
    rows = [("ucb1", policy) for policy in _FORGETTING]
    titles = [_title(policy, setup) for policy in _FORGETTING]
    figure = printed.totals(curves, setup, _DASHES, rows, dots, [_BREAKPOINT], titles)
    for axes in figure.axes:
        axes.grid(visible=False, axis="x")
        for step in curves.loc[curves["breakpoint"], "t"].unique():
            axes.axvline(step, zorder=1, **_BREAKPOINT)
    return figure


def _title(policy: str, setup: Setup) -> str:
    """Its name and its constant. A line with a formula cannot borrow letters from another font."""
    name = printed.wrapped(setup.name(policy), 0.36).replace("$", r"\$")
    between = " " if len(name) < 10 and name.isascii() else "\n"
    return f"{name},{between}{equations(setup.constants, [_FORGETTING[policy]]).latex}"


def beside_thesis(
    files: Outputs, config: showing.Config, number: int, stated: dict[str, Any]
) -> tuple[list[showing.Version], dict[str, pd.DataFrame]]:
    """Each protocol's version of the figure, and each graded one's curves at the thesis's points.

    `stated` has the values in the paper's caption.
    """
    versions, points, rule = [], {}, f"figure{number}"
    for setup, curves in showing.by_protocol(files, config, rule):
        caption = f"{capital(message(curves, setup))}. {_constants(setup, stated)}"
        versions.append(showing.version(files, rule, setup.protocol, caption))
        if setup.graded:
            named = curves.assign(protocol=setup.protocol)
            points[setup.protocol] = thesis.compare(named, number, setup.repetitions)
    return versions, points


def message(curves: pd.DataFrame, setup: Setup) -> str:
    """How both schemes that forget end up, beside UCB1."""
    ends, ucb1 = aggregate.final_means(curves), setup.name("ucb1")
    above = ends.loc[list(_FORGETTING)] - ends.loc["ucb1"]
    loses, pays = (
        "more" if (above[m] > 0).all() else "less" if (above[m] < 0).all() else ""
        for m in aggregate.METRICS
    )
    both = " and ".join(map(setup.name, _FORGETTING))
    if not loses:
        count = "only one" if (above["regret"] < 0).any() else "neither"
        return f"{count} of {both} loses less reward than {ucb1}"
    payment = f", {'and' if pays == loses else 'but'} pay {pays}" if pays else ""
    return f"{both} lose {loses} reward than {ucb1}{payment}"


def _constants(setup: Setup, stated: dict[str, Any]) -> str:
    if not setup.graded:
        return ""
    if differing := [key for key in stated if setup.constants[key] != stated[key]]:
        theirs, ours = (equations(given, differing).text for given in (stated, setup.constants))
        return f"These settings depart from the paper's caption, which has {theirs}. Here {ours}."
    return "The constants are those of the paper's caption."
