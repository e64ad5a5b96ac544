"""Pseudo-regret and compensation as the drift grows, beside the greedy rule."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, settings_of, title
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.studies.drift import message

_COLUMNS = [
    ("linear", "pseudo_regret"),
    ("saturating", "pseudo_regret"),
    ("linear", "compensation"),
]


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    totals = message.first_protocol(pd.read_csv(data))
    panels = {}
    for environment, greedy in message.GREEDY.items():
        shown = [greedy, *(name for name in SCHEMES if SCHEMES[name] == environment)]
        rows = message.regrets(totals[totals["environment"] == environment])
        panels[f"{title(environment)} change"] = rows[rows["policy"].isin(shown)]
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
    totals = totals[totals["policy"].isin([*SCHEMES, *message.GREEDY.values()])]
    rows = list(totals.groupby(["protocol", "environment"], sort=False))
    figure = style.Sheet(1.3 + 1.7 * len(rows))
    strips = figure.subplots(len(rows), len(_COLUMNS))
    for strip, ((protocol, environment), group) in zip(strips, rows, strict=True):
        strip[1].sharey(strip[0])
        for axes, (drift, metric) in zip(strip, _COLUMNS, strict=True):
            _lines(axes, group[(group["drift"] == drift) & (group["metric"] == metric)])
            axes.set(ylabel=title(metric), xlabel=f"Slope of {drift} drift")
        heading = f"{title(environment)} change, {settings_of(protocol)}"
        strip[0].set_title(heading, loc="left", parse_math=False)
    shown = [*SCHEMES, message.GREEDY["abrupt"]]
    style.legend(figure, [style.key(message.policy_title(p), **_look(p)) for p in shown], 3)
    schemes = totals[totals["policy"].map(SCHEMES) == totals["environment"]]
    schemes = schemes[schemes["metric"] == "pseudo_regret"]
    means = schemes.groupby(["protocol", "environment", "drift", "policy"])["mean"]
    always = (means.last() > means.first()).groupby("policy").all()
    hurt = ["restarted UCB1" if p == "ucb1" else in_full(p) for p in SCHEMES if always.get(p)]
    labels.headline(
        figure,
        f"Strong drift always raises the pseudo-regret of {listed(hurt)}"
        if hurt
        else "Strong drift does not always raise the pseudo-regret of any of the paper's schemes",
        "That is, their lines rise in the first two columns. UCB1 is restarted only under "
        "continuous change.",
    )
    return style.render(figure)


def _pair(panels: dict[str, pd.DataFrame], headline: str, about: str) -> dict[str, bytes]:
    figure = style.Sheet(3.6)
    pair = figure.subplots(1, 2, sharey=True)
    for axes, (heading, rows) in zip(pair, panels.items(), strict=True):
        labels.label_lines(axes, _lines(axes, rows))
        axes.set_title(heading, loc="left")
        axes.set_xlabel("Drift slope (0 is no drift)")
    pair[0].set(ylabel="Pseudo-regret (lower is better)", ylim=(0, None))
    protocol = next(iter(panels.values()))["protocol"].iloc[0]
    labels.headline(figure, headline, f"{about}, under {settings_of(protocol)}.")
    return style.render(figure)


def _lines(axes: Axes, rows: pd.DataFrame) -> list[labels.LineEnd]:
    ends = []
    for policy, series in rows.groupby("policy"):
        look, last = _look(str(policy)), series.iloc[-1]
        style.band(axes, series, x="slope", **look)
        name = message.policy_title(policy).replace(" ", "\n")
        ends.append(labels.LineEnd(name, last["slope"], last["mean"], look["colour"]))
    return ends


def _look(policy: str) -> dict[str, Any]:
    if policy in SCHEMES:
        return {"colour": style.COLOURS[policy], "marker": style.MARKERS[policy], "ms": 3}
    return {"colour": style.INK, "linestyle": "--"}
