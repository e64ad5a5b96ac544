"""The regret of the forgetting schemes as a multiple of UCB1's, before and after retuning."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, noun, settings_of
from incentive_bandits.studies.tuning.message import CONSTANTS, ahead, headline


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    choices = pd.read_csv(data)
    protocols = list(choices.groupby("protocol", sort=False))
    figure = style.Sheet(1.2 + 1.5 * len(protocols))
    panels = figure.subplots(len(protocols), sharex=True, squeeze=False)[:, 0]
    for axes, (protocol, own) in zip(panels, protocols, strict=True):
        names, counts = [], []
        for row, (which, (policy, rows)) in enumerate(
            product(CONSTANTS, list(own.groupby("policy")))
        ):
            won = ahead(rows, which)
            heights = row + 0.5 * ((np.arange(len(rows)) + 0.5) / len(rows) - 0.5)
            colours = [style.ACCENT if clear else style.GREY for clear in won]
            ratios = rows[f"{which}_regret"] / rows["ucb1_regret"]
            axes.scatter(ratios, heights, s=18, c=colours, linewidths=0, zorder=3)
            names.append(f"{capital(in_full(policy))}, {CONSTANTS[which]}")
            counts.append(f"{sum(won)} of {len(won)}")
        labels.named_rows(axes, names)
        labels.row_notes(axes, counts, "Clearly\nahead in")
        axes.axvline(1, color=style.INK, linewidth=0.9)
        heading = f"{capital(settings_of(protocol))} ({noun(own['measure'].iloc[0])})"
        axes.set_title(heading, loc="left", parse_math=False)
    panels[-1].set_xlabel("Regret as a multiple of UCB1's (below 1 is better than UCB1)")
    labels.headline(figure, headline(choices), "Each dot is one row of Table 2.")
    return style.render(figure)
