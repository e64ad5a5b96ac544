"""Figure 4: mean feedback at each step, over both arms' projected means."""

from itertools import cycle
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of, title
from incentive_bandits.paper.protocol import ContinuousFamily

_SETTINGS = {
    1: "Problem 1: the means change throughout",
    2: "Problem 2: all change is in the first third",
}
_SHADE = "#fdf8e6"
_DASHES = [(0, (5, 2)), (0, (1.5, 1.5)), (0, (5, 1.5, 1, 1.5))]


@style.theme()
def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    feedback = curves[curves["metric"] == "feedback"]
    policies = feedback["policy"].unique()
    arms = dict(zip(curves.query("metric != 'feedback'")["policy"].unique(), cycle(_DASHES)))
    figure = style.Sheet(7.8)
    insets, *panels = figure.subplots(
        1 + len(policies), 2, sharey=True, height_ratios=[0.7, *[1] * len(policies)]
    )
    horizon, settings = int(curves["t"].max()), list(curves.groupby("setting"))

    def show(axes: Axes, lines: pd.DataFrame, policy: str, **line: Any) -> None:
        style.band(axes, lines[lines["policy"] == policy], style.COLOURS[policy], **line)
        for arm, dash in arms.items():
            means = lines[lines["policy"] == arm]
            axes.plot(means["t"], means["mean"], color=style.INK, linestyle=dash, linewidth=0.8)

    for row, policy in zip(panels, policies, strict=True):
        for axes, (setting, lines) in zip(row, settings, strict=True):
            show(axes, lines, policy, linewidth=0.5)
            axes.set(xlabel="Step $t$", ylabel="Mean feedback", xlim=(0, horizon))
            axes.set_title(f"{capital(in_full(policy))}, problem {setting}", loc="left")
            axes.label_outer()
    batch = family.batch(policies[0])
    start = horizon // 5 // batch * batch
    for inset, whole, (setting, lines) in zip(insets, panels[0], settings, strict=True):
        within = lines["t"].between(start + 1, start + batch) | (lines["metric"] != "feedback")
        show(inset, lines[within], policies[0], linewidth=0.8)
        inset.set(xlim=(start, start + batch), facecolor=_SHADE)
        inset.set_title(f"Close-up of {title(policies[0])} in the stretch shaded below", loc="left")
        heading = _SETTINGS[int(str(setting))]
        inset.annotate(
            heading, (0, 1), (0, 20), "axes fraction", "offset points", weight="bold", size=8.5
        )
        whole.axvspan(start, start + batch, color="#f5e3a3", zorder=0)
    insets[0].set_ylabel("Mean feedback")
    keys = [style.key(capital(in_full(policy)), style.COLOURS[policy]) for policy in policies]
    for arm, dash in arms.items():
        keys.append(style.key(f"Arm {arm[3:]}'s mean", style.INK, linestyle=dash, linewidth=0.8))
    style.legend(figure, [*keys, style.band_key()], columns=6)
    scale = "" if family.projection == "none" else " The means are shown on the feedback's scale."
    labels.headline(
        figure,
        "Figure 4: the feedback tracks the better arm's mean, and dips when a policy explores",
        f"Under {settings_of(data.parent.name)}. Feedback is the reward that an agent reports. "
        "A solid block is many dips close together. "
        f"The variation budget is {float(family.environment['budget']):g}.{scale}",
    )
    return style.render(figure)
