"""The layout of Figures 2 and 3: DUCB above and SWUCB below, each beside UCB1."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.paper.protocol import AbruptFamily, Constants

_FORGETTING = ("ducb", "swucb")


def figure2(data: Path, family: AbruptFamily) -> dict[str, bytes]:
    return _draw(2, data, family.figure2, family.regret)


def figure3(data: Path, family: AbruptFamily) -> dict[str, bytes]:
    return _draw(3, data, family.figure3, family.regret)


@style.theme()
def _draw(number: int, data: Path, constants: Constants, regret: str) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    figure = style.Sheet(5.0)
    panels = figure.subplots(2, 2, sharex=True, sharey="col")
    for row, policy in zip(panels, _FORGETTING, strict=True):
        for axes, (metric, heading) in zip(row, style.metric_headings(regret).items(), strict=True):
            for step in curves.loc[curves["breakpoint"], "t"].unique():
                axes.axvline(step, color=style.GREY, linestyle=":", linewidth=0.9)
            ends = []
            for name, dash in (("ucb1", "--"), (policy, "-")):
                curve = curves[(curves["policy"] == name) & (curves["metric"] == metric)]
                style.band(axes, curve, style.COLOURS[name], linestyle=dash)
                text, last = capital(in_full(name)).replace(" ", "\n"), curve.iloc[-1]
                ends.append(labels.LineEnd(text, last["t"], last["mean"], style.COLOURS[name]))
            labels.label_lines(axes, ends)
            axes.set(xlabel="Step" * (policy == _FORGETTING[-1]), xlim=(0, curves["t"].max()))
            axes.set_title(heading * (policy == _FORGETTING[0]), loc="left", weight="bold")
            axes.grid(visible=False, axis="x")
        row[0].set_ylabel("Total so far")
    labels.headline(
        figure,
        f"Figure {number}, under {settings_of(data.parent.name)}: {message(curves)}",
        "Discounted and sliding-window UCB forget old reports, and UCB1 does not. A dotted line "
        "is a breakpoint, at which the arms' means jump. Here the tuning constants are "
        f"{constants.gamma_c:g} for discounted UCB and {constants.tau_c:g} for sliding-window UCB.",
    )
    return style.render(figure)


def message(curves: pd.DataFrame) -> str:
    """How both schemes that forget end up, beside UCB1."""
    ends = curves.query("t == t.max()").pivot_table("mean", "policy", "metric")
    above = ends.loc[list(_FORGETTING)] > ends.loc["ucb1"]
    loses, pays = (
        "more" if above[m].all() else "" if above[m].any() else "less"
        for m in ("regret", "compensation")
    )
    if not loses:
        return "only one of the two schemes that forget loses less reward than UCB1"
    payment = f", {'and' if pays == loses else 'but'} pays {pays}" if pays else ""
    return f"forgetting loses {loses} reward than UCB1{payment}"
