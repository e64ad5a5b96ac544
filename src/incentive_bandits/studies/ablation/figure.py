"""How far each single setting moves the tables from the paper's."""

from pathlib import Path

import pandas as pd
import seaborn as sns

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.paper.published import percent_off
from incentive_bandits.studies.ablation.names import change_title


@style.theme()
def draw(summary_file: Path, cells_file: Path) -> dict[str, bytes]:
    summary, cells = pd.read_csv(summary_file), pd.read_csv(cells_file)
    cells["off"] = percent_off(cells)
    tables = list(summary.groupby("table"))
    figure = style.Sheet(1.5 + 0.3 * len(summary))
    heights = [len(variants) for _, variants in tables]
    panels = figure.subplots(len(tables), sharex=True, height_ratios=heights, squeeze=False)[:, 0]
    policies = list(cells["policy"].unique())
    for axes, (table, variants) in zip(panels, tables, strict=True):
        rows = variants.to_dict("records")
        places = {row["change"]: -place for place, row in enumerate(rows)}
        shown = cells[cells["table"] == table]
        offsets = {policy: 0.2 - 0.2 * i for i, policy in enumerate(shown["policy"].unique())}
        axes.axvline(0, color=style.GREY, linewidth=0.8, zorder=1)
        sns.scatterplot(
            x=shown["off"],
            y=shown["change"].map(places) + shown["policy"].map(offsets),
            hue=shown["policy"],
            palette=style.COLOURS,
            style=shown["agrees"],
            markers={True: "o", False: "X"},
            s=14,
            linewidth=0,
            legend=False,
            ax=axes,
        )
        axes.set_yticks(list(places.values()), [change_title(row) for row in rows])
        axes.set(xlabel="Distance from the paper's value (%, linear within ±10)", ylabel="")
        axes.set_xscale("symlog", linthresh=10)
        style.plain_log_ticks(axes.xaxis, [-100, -30, -10, -5, 0, 5, 10, 30, 100, 300, 1000])
        counts = axes.secondary_yaxis("right")
        counts.set_yticks(list(places.values()), [f"{r['agree']} of {r['cells']}" for r in rows])
        counts.set_ylabel("Cells that agree")
        axes.set_title(f"Table {table}", loc="left")
    keys = [style.key(title(policy), style.COLOURS[policy], lw=5) for policy in policies]
    figure.suptitle("One setting at a time: as in the text, or (*) another plausible value")
    style.legend(figure, [*keys, *style.agreement_keys()])
    return style.render(figure)
