"""The lower bound beside the measured compensation and the claimed order, and Lemma 5."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import style
from incentive_bandits.display.names import noun
from incentive_bandits.paper.theorems import BOUNDS

_OURS = style.COLOURS["swucb"]


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    rows = pd.read_csv(data)
    figure = style.Sheet(5.6)
    panels = figure.subplot_mosaic("aa;bc", height_ratios=[4, 3])
    _orders(panels["a"], rows)
    _checks(panels["b"], rows[rows["check"] == "theorem4"])
    _lemma(panels["c"], rows[rows["check"] == "lemma5"])
    return style.render(figure)


def _orders(axes: Axes, rows: pd.DataFrame) -> None:
    drawn = rows[rows["series"] == "drawn"]
    horizons = drawn["horizon"]
    axes.plot(
        horizons, drawn["mean"], "o", color=_OURS, label="Paid without noise or drift", zorder=3
    )
    axes.plot(horizons, drawn["bound"], color=style.INK, label="Our lower bound on that")
    claimed = BOUNDS["swucb", "compensation"].through("horizon", horizons, drawn["mean"])
    label = "Theorem 4's $T^{1/4} (\\ln T)^{3/4}$,\nthrough the first point"
    axes.plot(horizons, claimed, "--", color=style.ALERT, label=label)
    noisy = rows[rows["check"] == "with_noise"].groupby("series", sort=False)
    for (protocol, curve), marker in zip(noisy, "^vsD", strict=False):
        look: dict[str, Any] = {
            "marker": marker,
            "mfc": "white",
            "linewidth": 0.6,
            "color": style.GREY,
        }
        axes.plot(curve["horizon"], curve["mean"], label=f"Paid {noun(protocol)}", **look)
    axes.set(xscale="log", yscale="log", xlabel="Horizon $T$", ylabel="Compensation")
    axes.set_title("SWUCB's compensation at the paper's τ", loc="left")
    style.plain_log_ticks(axes.yaxis)
    axes.legend(loc="upper left")


def _checks(axes: Axes, rows: pd.DataFrame) -> None:
    shown = rows[rows["bound"] > 0]
    axes.plot(shown["bound"], shown["mean"], "o", color=_OURS, ms=2.5)
    ends = shown["bound"].min(), shown["mean"].max()
    axes.plot(ends, ends, color=style.INK, linewidth=0.8)
    axes.set(xscale="log", yscale="log", xlabel="Lower bound", ylabel="Paid without noise")
    holds = int((rows["holds"].astype(str) == "True").sum())
    axes.set_title(f"It holds in {holds} of {len(rows)} cases", loc="left")


def _lemma(axes: Axes, rows: pd.DataFrame) -> None:
    axes.set_title("Lemma 5, where ξ > ½", loc="left")
    axes.set(xlabel=r"Breakpoints $\beta_T$", ylabel="Pulls of the worse arm")
    for protocol, part in rows.groupby("series", sort=False):
        axes.plot(
            part["breakpoints"], part["bound"], "-_", color=style.INK, label="Bound for one arm"
        )
        label = f"Both arms, {noun(protocol)}"
        axes.plot(part["breakpoints"], part["mean"], "o", color=_OURS, label=label)
        axes.legend(loc="upper left")
    axes.set_ylim(0, 1.4 * axes.get_ylim()[1])
