"""How well the finalists predict the values that took no part in choosing them."""

from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.studies.holdout.message import differences, headline

_PLACES = {2: "2nd", 3: "3rd"}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    finalists = pd.read_csv(data)
    tables = list(finalists.groupby("table"))
    figure = style.Sheet(1.6 + 0.3 * finalists["rank"].max())
    panels = figure.subplots(1, len(tables), sharex=True, squeeze=False)[0]
    for axes, (table, rows) in zip(panels, tables, strict=True):
        labels.named_rows(axes, list(map(_name, rows.to_dict("records"))))
        colours = [style.ACCENT if rank == 1 else style.PALE for rank in rows["rank"]]
        axes.barh(range(len(rows)), rows["held_out_agree"], height=0.7, color=colours)
        for row, finalist in enumerate(rows.to_dict("records")):
            count = f"{finalist['held_out_agree']} of {finalist['held_out_cells']}"
            labels.note(axes, count, (finalist["held_out_agree"], row), "right")
        axes.set_title(f"Table {table}", loc="left")
        axes.set(
            xlim=(0, 1.4 * finalists["held_out_cells"].max()), xlabel="Held-back values that match"
        )
        axes.set_xticks([0, rows["held_out_cells"].max()], ["None", "All"])
        axes.grid(visible=False)
    detail = "We fitted settings to six values, and then tested the best fits on all the others."
    labels.headline(figure, headline(finalists), detail)
    return style.render(figure)


def _name(finalist: dict[Any, Any]) -> str:
    rank = finalist["rank"]
    name = "Best fit" if rank == 1 else f"{_PLACES.get(rank, f'{rank}th')} best"
    return name if differences(finalist["differs_in"]) else f"{name} (ours)"
