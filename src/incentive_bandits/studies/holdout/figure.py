"""How well the finalists predict the values that took no part in choosing them."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.studies.holdout.message import differences, headline

_CHOSEN_ON = 6  # One row of Table 2, or one column of Table 3.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    """For each table, the winner of the search. The report's table has the other finalists."""
    finalists = pd.read_csv(data)
    winners = finalists[finalists["rank"] == 1].to_dict("records")
    figure = style.Sheet(1.3 + 0.6 * len(winners))
    axes = figure.subplots()
    labels.named_rows(axes, [f"Table {winner['table']}" for winner in winners])
    for row, winner in enumerate(winners):
        right, held_out = winner["held_out_agree"], winner["held_out_cells"]
        colours = [style.GREY] * _CHOSEN_ON + [style.ACCENT] * right
        colours += [style.ALERT] * (held_out - right)
        places = [*range(-_CHOSEN_ON - 1, -1), *range(held_out)]
        axes.scatter(places, [row] * len(places), c=colours, marker="s", s=48, linewidths=0)
        labels.note(axes, "Used to choose", (-_CHOSEN_ON / 2 - 1.5, row - 0.08), "above")
        predicted = f"Then predicted: {right} of {held_out} match"
        labels.note(axes, predicted, (held_out / 2, row - 0.08), "above", style.ACCENT)
        others = finalists[(finalists["table"] == winner["table"]) & (finalists["rank"] > 1)]
        if len(others):
            rival = f"The next-best settings predict up to {others['held_out_agree'].max()}"
            labels.note(axes, rival, (held_out / 2, row + 0.08), "below", style.MUTED)
    axes.set_xticks([])
    axes.spines[:].set_visible(False)
    axes.grid(visible=False)
    ours = not any(differences(winner["differs_in"]) for winner in winners)
    detail = "Each square is one value in the paper's table. The settings that fit the grey ones "
    detail += "best are our own." if ours else "best are not all our own."
    labels.headline(figure, headline(finalists), detail)
    return style.render(figure)
