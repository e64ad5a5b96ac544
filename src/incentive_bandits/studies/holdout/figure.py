"""How well the finalists predict the values that took no part in choosing them."""

from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.studies.holdout.message import differences, headline

_CHOSEN_ON = 6  # One row of Table 2, or one column of Table 3.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    """For each table, the two best fits. The CSV has the other finalists."""
    finalists = pd.read_csv(data)
    shown = finalists[finalists["rank"] <= 2].sort_values(["table", "rank"])
    groups = {
        f"Table {table}": list(map(_name, own.to_dict("records")))
        for table, own in shown.groupby("table")
    }
    lines = len(shown) + len(groups)
    figure = style.Sheet(1.2 + 0.27 * lines)
    axes = figure.subplots()
    counts = {}
    for row, fit in zip(labels.grouped_rows(axes, groups), shown.to_dict("records"), strict=True):
        right, held_out = fit["held_out_agree"], fit["held_out_cells"]
        colours = [style.GREY] * _CHOSEN_ON + [style.ACCENT] * right
        colours += [style.ALERT] * (held_out - right)
        places = [*range(-_CHOSEN_ON - 1, -1), *range(held_out)]
        axes.scatter(places, [row] * len(places), c=colours, marker="s", s=30, linewidths=0)
        counts[row] = f"{right} of {held_out}"
    labels.row_notes(axes, counts, "Match")
    middles = [-_CHOSEN_ON / 2 - 1.5, shown["held_out_cells"].max() / 2]
    axes.set_xticks(
        middles, ["Fitted to these", "Then predicted these (blue matches, red does not)"]
    )
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    axes.grid(visible=False)
    detail = (
        "Each square is one value in the paper's table. We tried many candidate settings on the "
        "grey values, and kept the two that fitted best."
    )
    labels.headline(figure, headline(finalists), detail)
    return style.render(figure)


def _name(finalist: dict[Any, Any]) -> str:
    name = "Best fit" if finalist["rank"] == 1 else "Next-best fit"
    return name if differences(finalist["differs_in"]) else f"{name} (the settings we use)"
