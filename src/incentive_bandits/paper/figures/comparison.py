"""Where each protocol lands: every cell of ours against the paper's."""

from pathlib import Path

import pandas as pd
import seaborn as sns

from incentive_bandits.display import style
from incentive_bandits.display.names import title


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    protocols = list(cells.groupby("protocol", sort=False))
    figure = style.Sheet(4.1)
    if not protocols:
        figure.suptitle("No simulated cell is in the paper's tables")
        return style.render(figure)
    values = cells[["paper", "mean"]].to_numpy()
    limits = 0.75 * values[values > 0].min(), values.max() / 0.75
    panels = figure.subplots(1, len(protocols), sharey=True, squeeze=False)[0]
    for axes, (protocol, group) in zip(panels, protocols, strict=True):
        axes.plot(limits, limits, color=style.GREY, linewidth=0.8, zorder=1)
        sns.scatterplot(
            group,
            x="paper",
            y="mean",
            hue="policy",
            palette=style.COLOURS,
            style="agrees",
            markers={True: "o", False: "X"},
            s=24,
            linewidth=0.3,
            legend=False,
            ax=axes,
        )
        axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits)
        axes.set(xlabel="Regret or compensation in the paper", ylabel="Replicated")
        axes.set_title(f"{title(protocol)}: {group['agrees'].sum()} of {len(group)} cells agree")
        style.plain_log_ticks(axes.xaxis)
        style.plain_log_ticks(axes.yaxis)
    keys = [style.key(title(p), style.COLOURS[p], lw=5) for p in cells["policy"].unique()]
    keys += [*style.agreement_keys(), style.key("Equal", style.GREY, linewidth=0.8)]
    style.legend(figure, keys, columns=4)
    return style.render(figure)
