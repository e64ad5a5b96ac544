"""The reported regret beside the oracle's score, and beside the pseudo-regret."""

from pathlib import Path

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, noun, settings_of
from incentive_bandits.paper.places import place
from incentive_bandits.studies.oracle.message import headline, most_affected


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    column = most_affected(cells)
    first = column.iloc[0]
    scores = [*column["reported"], first["oracle"]]
    figure = style.Sheet(2.7)
    axes = figure.subplots()
    labels.named_rows(axes, [*(capital(in_full(p)) for p in column["policy"]), "A perfect policy"])
    colours = [*[style.PALE] * len(column), style.ACCENT]
    axes.barh(range(len(scores)), scores, height=0.6, color=colours)
    axes.axvline(first["oracle"], color=style.ACCENT, linestyle=":")
    for row, score in enumerate(scores):
        skewed = ", where it should be 0" if row == len(column) and score else ""
        labels.note(axes, f"{score:.1f}{skewed}", (max(score, 0), row), "right")
    axes.set_xlabel(f"Regret as the table measures it ({noun(first['measure'])})")
    axes.grid(visible=False)
    axes.margins(x=0.1)
    where = place(first["table"], first["setting"])
    labels.headline(figure, headline(cells), f"{where}, after {first['horizon']:,} steps.")
    return style.render(figure)


@style.theme()
def draw_pseudo_regret(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    differing = cells[cells["measure"] != "pseudo_regret"]
    shown = differing if len(differing) else cells
    shown = shown.assign(off=100 * (shown["reported"] / shown["pseudo_regret"] - 1))
    groups = list(shown.groupby(["protocol", "table"]))
    figure = style.Sheet(1.5 + 0.6 * len(groups))
    axes = figure.subplots()
    labels.named_rows(axes, [f"Table {t}, under\n{settings_of(p)}" for (p, t), _ in groups])
    furthest = []
    for row, ((_, table), group) in enumerate(groups):
        axes.plot(group["off"], row + np.linspace(-0.2, 0.2, len(group)), "o", color=style.ACCENT)
        low, high = group["off"].min(), group["off"].max()
        if low <= -1:
            labels.note(axes, f"Up to {-low:.0f}%\ntoo low", (low, row), "left")
        if high >= 1:
            labels.note(axes, f"Up to {high:.0f}%\ntoo high", (high, row), "right")
        furthest.append(f"{max(-low, high):.0f}% in Table {table}")
    axes.axvline(0, color=style.INK, linewidth=0.8, zorder=1)
    axes.set_xlabel("Regret counted from reports, minus the true loss (%)")
    axes.margins(x=0.25)
    axes.grid(visible=False)
    message = f"Regret counted from reports misstates the true loss by up to {listed(furthest)}"
    labels.headline(figure, message if len(differing) else "The tables report the pseudo-regret")
    return style.render(figure)
