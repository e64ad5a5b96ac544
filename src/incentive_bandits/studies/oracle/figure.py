"""The reported regret beside the oracle's score, and beside the pseudo-regret."""

from pathlib import Path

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
        labels.note(axes, f"{score:.1f}", (max(score, 0), row), "right")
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
    groups = list(shown.groupby(["protocol", "table"]))
    figure = style.Sheet(3.3)
    panels = figure.subplots(1, len(groups), sharey=True, squeeze=False)[0]
    furthest = []
    for axes, ((protocol, table), group) in zip(panels, groups, strict=True):
        off = 100 * (group["reported"] / group["pseudo_regret"] - 1)
        axes.plot(group["pseudo_regret"], off, "o", color=style.ACCENT)
        axes.axhline(0, color=style.INK, linewidth=0.8, zorder=1)
        axes.set(xlabel="Pseudo-regret (the reward really lost)")
        furthest.append(f"{off.abs().max():.0f}% in Table {table}")
        axes.set_title(f"Table {table}, {settings_of(protocol)}", loc="left", parse_math=False)
    panels[0].set_ylabel("The table's regret is higher by (%)")
    message = f"The tables' regret differs from the reward really lost by up to {listed(furthest)}"
    labels.headline(figure, message if len(differing) else "The tables report the pseudo-regret")
    return style.render(figure)
