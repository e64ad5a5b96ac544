"""Pseudo-regret and compensation as the drift grows, beside the greedy rule."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of, title
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.studies.drift import message

_BEST = "The paper's\nbest scheme"


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    totals = message.first_protocol(pd.read_csv(data))
    panels = {}
    for environment, greedy in message.GREEDY.items():
        rows = message.regrets(totals[totals["environment"] == environment])
        schemes = rows[rows["policy"].map(SCHEMES) == environment]
        best = schemes.loc[schemes.groupby("slope")["mean"].idxmin()].assign(policy=_BEST)
        panels[f"{title(environment)} change"] = pd.concat([rows[rows["policy"] == greedy], best])
    return _pair(panels, message.greedy_headline(totals), "Linear drift")


@style.theme()
def draw_ucb1(data: Path) -> dict[str, bytes]:
    totals = message.first_protocol(pd.read_csv(data))
    abrupt = totals[(totals["environment"] == "abrupt") & totals["policy"].isin(SCHEMES)]
    panels = {f"{capital(d)} drift": message.regrets(abrupt, d) for d in ("linear", "saturating")}
    return _pair(panels, message.ucb1_headline(totals), "Abrupt change")


@style.theme()
def draw_all(data: Path) -> dict[str, bytes]:
    totals = pd.read_csv(data)
    multiples = message.multiples(totals)
    weakest, strongest = totals["slope"].min(), totals["slope"].max()
    baseline = f"a drift slope of {weakest:g}" if weakest else "honest reports"
    worst = multiples.groupby("scheme")[["pseudo_regret", "compensation"]].max()
    worst = worst.sort_values("pseudo_regret", ascending=False)
    figure = style.Sheet(1.7 + 0.26 * len(worst))
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, (metric, factors) in zip(panels, worst.items(), strict=True):
        labels.named_rows(axes, list(map(capital, worst.index)))
        for row, factor in enumerate(factors):
            colour = style.ALERT if factor == factors.max() else style.GREY
            axes.barh(row, factor - 1, height=0.6, left=1, color=colour)
            labels.note(axes, f"{factor:.1f} ×", (max(factor, 1), row), "right")
        axes.axvline(1, color=style.INK, linewidth=0.8)
        axes.set_title(title(metric), loc="left")
        axes.set_xlabel(f"Multiple of its value\nwith {baseline}")
        axes.use_sticky_edges = False
        axes.margins(x=0.2)
        axes.grid(visible=False)
    detail = (
        f"We compare a drift slope of {strongest:g} with {baseline}. 1 × means no change. "
        "The longest bar in each panel is red."
    )
    labels.headline(figure, message.largest_harm(multiples), detail)
    return style.render(figure)


def _pair(panels: dict[str, pd.DataFrame], headline: str, about: str) -> dict[str, bytes]:
    figure = style.Sheet(3.6)
    pair = figure.subplots(1, 2, sharey=True)
    for axes, (heading, rows) in zip(pair, panels.items(), strict=True):
        labels.label_lines(axes, _lines(axes, rows))
        _mark_greedy_ahead(axes, rows)
        axes.set_title(heading, loc="left")
        axes.set_xlabel("How much payments inflate reports\n(the drift slope)")
    pair[0].set(ylabel="Pseudo-regret (lower is better)", ylim=(0, None))
    protocol = next(iter(panels.values()))["protocol"].iloc[0]
    labels.headline(figure, headline, f"{about}, under {settings_of(protocol)}.")
    return style.render(figure)


def _mark_greedy_ahead(axes: Axes, rows: pd.DataFrame) -> None:
    last = rows.query("slope == slope.max()").sort_values("mean").iloc[0]
    if last["policy"] in message.GREEDY.values():
        at = last["slope"], last["mean"]
        arrow = {"arrowstyle": "->", "color": style.INK, "linewidth": 0.7}
        look: dict[str, Any] = {"ha": "right", "size": labels.SIZE, "arrowprops": arrow}
        axes.annotate("Greedy wins here", at, (0, -50), textcoords="offset points", **look)


def _lines(axes: Axes, rows: pd.DataFrame) -> list[labels.LineEnd]:
    ends = []
    for policy, series in rows.groupby("policy"):
        look, last = _look(str(policy)), series.iloc[-1]
        style.band(axes, series, x="slope", **look)
        name = policy if policy == _BEST else message.policy_title(policy).replace(" ", "\n")
        ends.append(labels.LineEnd(str(name), last["slope"], last["mean"], look["colour"]))
    return ends


def _look(policy: str) -> dict[str, Any]:
    if policy == _BEST:
        return {"colour": style.ACCENT, "marker": "o", "ms": 3}
    if policy in SCHEMES:
        return {"colour": style.COLOURS[policy], "marker": style.MARKERS[policy], "ms": 3}
    return {"colour": style.INK, "linestyle": "--"}
