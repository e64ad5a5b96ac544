"""The reported regret beside the oracle's score, and beside the pseudo-regret."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, noun, settings_of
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
    figure = style.Sheet(3.7)
    panels = figure.subplots(1, len(groups), squeeze=False)[0]
    for axes, ((protocol, table), group) in zip(panels, groups, strict=True):
        for policy, rows in group.groupby("policy"):
            look = {"color": style.COLOURS[str(policy)], "marker": style.MARKERS[str(policy)]}
            axes.plot(rows["pseudo_regret"], rows["reported"], linestyle="", **look)
        middle = group["pseudo_regret"].mean()
        axes.axline((middle, middle), slope=1, color=style.GREY, linewidth=0.8, zorder=1)
        axes.set(xlabel="Pseudo-regret", ylabel="Regret as the table measures it")
        axes.set_title(f"Table {table}, {settings_of(protocol)}", loc="left", parse_math=False)
    style.legend(figure, [style.policy_key(policy, ls="") for policy in shown["policy"].unique()])
    off = (shown["reported"] / shown["pseudo_regret"] - 1).abs().max()
    message = f"The tables' regret differs from the pseudo-regret by up to {off:.0%}"
    labels.headline(figure, message if len(differing) else "The tables report the pseudo-regret")
    return style.render(figure)
