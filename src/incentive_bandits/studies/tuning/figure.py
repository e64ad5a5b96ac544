"""The regret of the forgetting schemes as a multiple of UCB1's, before and after retuning."""

from pathlib import Path

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.studies.tuning.message import ahead, hardest, headline, retuned_headline


def draw(data: Path) -> dict[str, bytes]:
    choices = pd.read_csv(data)
    return _draw(choices, "paper", headline(choices))


def draw_retuned(data: Path) -> dict[str, bytes]:
    choices = hardest(pd.read_csv(data))
    return _draw(choices, "best", retuned_headline(choices))


@style.theme()
def _draw(choices: pd.DataFrame, which: str, message: str) -> dict[str, bytes]:
    """With the `paper`'s constants or the `best` ones."""
    protocols = choices.groupby("protocol", sort=False)
    groups = {capital(settings_of(p)): list(own.groupby("policy")) for p, own in protocols}
    names = {heading: [capital(in_full(p)) for p, _ in own] for heading, own in groups.items()}
    schemes = [rows for own in groups.values() for _, rows in own]
    lines = len(groups) + len(schemes)
    figure = style.Sheet(1.6 + 0.3 * lines)
    axes = figure.subplots()
    counts = {}
    for place, rows in zip(labels.grouped_rows(axes, names), schemes, strict=True):
        won = ahead(rows, which)
        heights = place + 0.5 * ((np.arange(len(rows)) + 0.5) / len(rows) - 0.5)
        colours = [style.ACCENT if clear else style.GREY for clear in won]
        ratios = rows[f"{which}_regret"] / rows["ucb1_regret"]
        axes.scatter(ratios, heights, s=22, c=colours, linewidths=0, zorder=3)
        counts[place] = f"{sum(won)} of {len(won)}"
    labels.row_notes(axes, counts, "Beats\nUCB1 in")
    axes.axvline(1, color=style.INK, linewidth=0.9)
    axes.set_xlabel("Regret as a multiple of UCB1's (below 1 is better than UCB1)")
    detail = "Each dot is one problem in Table 2. It is blue if the scheme clearly beats UCB1."
    labels.headline(figure, message, detail)
    return style.render(figure)
