"""The best length of memory, as a multiple of the one that the paper chose."""

from pathlib import Path

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.studies.tuning.message import ABOUT_RIGHT, memory_headline, savings


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    choices = pd.read_csv(data)
    multiples = choices["best_constant"] / choices["paper_constant"]
    finite = [1, *multiples[np.isfinite(multiples)]]
    never = 8 * max(finite)  # Where an endless memory is drawn.
    protocols = choices.assign(x=multiples.clip(upper=never)).groupby("protocol", sort=False)
    groups = {capital(settings_of(p)): list(own.groupby("policy")) for p, own in protocols}
    names = {heading: [capital(in_full(p)) for p, _ in own] for heading, own in groups.items()}
    searches = [rows for own in groups.values() for _, rows in own]
    figure = style.Sheet(1.6 + 0.3 * (len(groups) + len(searches)))
    axes = figure.subplots()
    for place, rows in zip(labels.grouped_rows(axes, names), searches, strict=True):
        colours = [
            style.ALERT if saving > ABOUT_RIGHT else style.ACCENT for saving in savings(rows)
        ]
        axes.scatter(rows["x"], place + np.linspace(-0.3, 0.3, len(rows)), color=colours, s=16)
    axes.axvline(1, color=style.INK, linewidth=0.8, zorder=1)
    axes.set(xscale="log", xlim=(min(finite) / 2, 1.6 * never))
    longer = [x for x in (10, 100, 1000) if x <= 2 * max(finite)]
    ticks = ["The paper's\nmemory", *(f"{x:,} times\nas long" for x in longer), "Never\nforgetting"]
    axes.set_xticks([1, *longer, never], ticks)
    axes.set_xticks([], minor=True)
    axes.set_xlabel("The length of memory that gives the least regret")
    detail = (
        "Each dot is the best memory for one row of Table 2. It is red if it saves more than "
        f"{ABOUT_RIGHT:.0%} of the regret."
    )
    labels.headline(figure, memory_headline(choices), detail)
    return style.render(figure)
