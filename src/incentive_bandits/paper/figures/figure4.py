"""Figure 4: mean feedback at each step, over both arms' projected means."""

from itertools import cycle
from pathlib import Path

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.paper.protocol import ContinuousFamily

_DASHES = [(0, (5, 2)), (0, (1.5, 1.5)), (0, (5, 1.5, 1, 1.5))]


@style.theme()
def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    feedback = curves[curves["metric"] == "feedback"]
    policies = feedback["policy"].unique()
    arms = dict(zip(curves.query("metric != 'feedback'")["policy"].unique(), cycle(_DASHES)))
    figure = style.Sheet(6.0)
    panels = figure.subplots(len(policies), 2, sharex=True, sharey=True)
    for row, policy in zip(panels, policies, strict=True):
        for axes, (setting, lines) in zip(row, curves.groupby("setting"), strict=True):
            style.band(axes, lines[lines["policy"] == policy], style.COLOURS[policy], linewidth=0.5)
            for arm, dash in arms.items():
                means = lines[lines["policy"] == arm]
                axes.plot(means["t"], means["mean"], color=style.INK, linestyle=dash, linewidth=0.8)
            axes.set(xlabel="Step $t$", ylabel="Mean feedback", xlim=(0, curves["t"].max()))
            axes.set_title(f"{title(policy)}, setting {setting}", loc="left")
            axes.label_outer()
    keys = [style.key(title(policy), style.COLOURS[policy]) for policy in policies]
    for arm, dash in arms.items():
        keys.append(style.key(f"P(μ) of arm {arm[3:]}", style.INK, linestyle=dash, linewidth=0.8))
    style.legend(figure, [*keys, style.band_key()], columns=6)
    figure.suptitle(f"{title(data.parent.name)}: $V_T$ = {float(family.environment['budget']):g}")
    return style.render(figure)
