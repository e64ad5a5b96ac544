"""Growth on each hard instance, beside the claimed orders."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.paper.theorems import BOUNDS, METRICS, RECORDED


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    points = pd.read_csv(data).fillna({"variant": ""})
    instances = list(points.groupby("instance", sort=False))
    figure = style.Sheet(5.0)
    panels = figure.subplots(2, len(instances), sharex=True, squeeze=False)
    keys = {}
    for column, (name, instance) in zip(panels.T, instances, strict=True):
        column[0].set_title(
            f"{name}\nAssumptions: {instance['assumptions'].iloc[0]}", parse_math=False
        )
        for axes, metric in zip(column, METRICS, strict=True):
            shown = instance[(instance["metric"] == metric) & (instance["mean"] > 0)]
            for (policy, variant), curve in shown.groupby(["policy", "variant"], sort=False):
                colour = style.COLOURS[str(policy)]
                look = {
                    "marker": style.MARKERS[str(policy)],
                    "ms": 3,
                    "ls": "--" if variant else "-",
                }
                style.band(axes, curve, colour, x="horizon", **look)
                label = f"{title(policy)}, {variant}".rstrip(", ")
                keys[label] = style.key(label, colour, **look)
                if not variant:
                    claimed = BOUNDS[str(policy), metric].through(
                        "horizon", curve["horizon"], curve["mean"]
                    )
                    axes.plot(curve["horizon"], claimed, ":", color=colour, linewidth=0.9)
            axes.set(xscale="log", ylabel=title(RECORDED[metric]))
            if shown.empty:
                axes.text(0.5, 0.5, "0 throughout", ha="center", transform=axes.transAxes)
                axes.set_yticks([])
            else:
                axes.set_yscale("log")
                style.plain_log_ticks(axes.yaxis)
        column[1].set_xlabel("Horizon $T$")
    style.legend(figure, [*keys.values(), style.key("Claimed order", style.GREY, ls=":")], 5)
    return style.render(figure)
