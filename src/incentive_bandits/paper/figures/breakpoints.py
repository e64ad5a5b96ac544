"""The layout of Figures 2 and 3: DUCB above and SWUCB below, each beside UCB1."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.paper.protocol import AbruptFamily, Constants
from incentive_bandits.support.words import counted


def figure2(data: Path, family: AbruptFamily) -> dict[str, bytes]:
    return _draw(2, data, family.figure2, family.regret)


def figure3(data: Path, family: AbruptFamily) -> dict[str, bytes]:
    return _draw(3, data, family.figure3, family.regret)


@style.theme()
def _draw(number: int, data: Path, constants: Constants, regret: str) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    figure = style.Sheet(5.3)
    panels = figure.subplots(2, 2, sharex=True, sharey="col")
    for row, policy in zip(panels, ("ducb", "swucb"), strict=True):
        for axes, (metric, label) in zip(row, style.metric_labels(regret), strict=True):
            for step in curves.loc[curves["breakpoint"], "t"].unique():
                axes.axvline(step, color=style.GREY, linestyle=":", linewidth=0.9)
            for name, dash in (("ucb1", "--"), (policy, "-")):
                curve = curves[(curves["policy"] == name) & (curves["metric"] == metric)]
                style.band(axes, curve, style.COLOURS[name], linestyle=dash)
            axes.set(xlabel="Step $t$", ylabel=label, xlim=(0, curves["t"].max()))
            axes.set_title(f"{capital(in_full(policy))} and UCB1", loc="left")
            axes.grid(visible=False, axis="x")
    keys = [
        style.key("UCB1", style.COLOURS["ucb1"], linestyle="--"),
        *(style.key(capital(in_full(name)), style.COLOURS[name]) for name in ("ducb", "swucb")),
        style.key("Breakpoint", style.GREY, linestyle=":"),
    ]
    style.legend(figure, [*keys, style.band_key()])
    labels.headline(
        figure,
        f"Figure {number}: regret and compensation with "
        f"{counted(constants.breakpoints, 'breakpoint')}, under {settings_of(data.parent.name)}",
        "At a breakpoint the arms' means change abruptly. The tuning constants are "
        f"{constants.gamma_c:g} for the discount and {constants.tau_c:g} for the window.",
    )
    return style.render(figure)
