"""How well the finalists predict the values that took no part in choosing them."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.studies.holdout.message import headline, winners_in_words


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    finalists = pd.read_csv(data)
    tables = list(finalists.groupby("table"))
    figure = style.Sheet(1.6 + 0.3 * finalists["rank"].max())
    panels = figure.subplots(1, len(tables), sharex=True, squeeze=False)[0]
    for axes, (table, rows) in zip(panels, tables, strict=True):
        names = [
            f"Ranked {rank}" if rank > 1 else "The settings\nranked first" for rank in rows["rank"]
        ]
        labels.named_rows(axes, names)
        colours = [style.ACCENT if rank == 1 else style.PALE for rank in rows["rank"]]
        axes.barh(range(len(rows)), rows["held_out_agree"], height=0.7, color=colours)
        for row, finalist in enumerate(rows.to_dict("records")):
            count = f"{finalist['held_out_agree']} of {finalist['held_out_cells']}"
            labels.note(axes, count, (finalist["held_out_agree"], row), "right")
        axes.set_title(f"Table {table}", loc="left")
        axes.set(xlim=(0, 1.4 * finalists["held_out_cells"].max()), xlabel="Other values predicted")
        axes.set_xticks([0, rows["held_out_cells"].max()], ["None", "All"])
        axes.grid(visible=False)
    detail = "We ranked many sets of settings on six values, and tested the best on the rest."
    labels.headline(figure, headline(finalists), f"{detail} {winners_in_words(finalists)}")
    return style.render(figure)
