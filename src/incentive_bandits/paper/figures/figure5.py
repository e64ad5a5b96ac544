"""Figure 5: regret and compensation of the three restarted policies."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.paper.protocol import ContinuousFamily

_DASHES = {"ucb1": "--", "epsilon_greedy": "-", "thompson": "-."}


@style.theme()
def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    figure = style.Sheet(3.1)
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (metric, label) in zip(panels, style.metric_labels(family.regret), strict=True):
        lines = dict(list(curves[curves["metric"] == metric].groupby("policy")))
        reference = lines["reference"]
        axes.plot(reference["t"], reference["mean"], color=style.GREY, linestyle=":")
        for policy, dash in _DASHES.items():
            style.band(axes, lines[policy], style.COLOURS[policy], linestyle=dash)
        axes.set(xlabel="Step $t$", xlim=(0, curves["t"].max()))
        axes.set_ylabel(label, visible=True)
        axes.tick_params(labelleft=True)
    keys = [
        style.key(capital(in_full(p)), style.COLOURS[p], linestyle=dash)
        for p, dash in _DASHES.items()
    ]
    keys.append(style.key("Reference: $t^{2/3}(\\ln t)^{1/3}$", style.GREY, linestyle=":"))
    style.legend(figure, [*keys, style.band_key()], mathematics=True)
    labels.headline(
        figure,
        f"Figure 5: continuous change, under {settings_of(data.parent.name)}",
        "Each policy restarts at fixed intervals. The variation budget (the means' total movement) "
        f"is {float(family.environment['budget']):g}.",
    )
    return style.render(figure)
