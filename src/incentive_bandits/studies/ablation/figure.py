"""What each single setting does to the match with the paper's tables."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, out_of
from incentive_bandits.display.settings import setting_title
from incentive_bandits.studies.ablation.message import change_title, headline, single

_DETAIL = "Red changes weaken the match. † marks an extra alternative that we tried."
_FAR = 10
_LEAST = 0.5  # A logarithmic axis shows any smaller move here.


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    summary = pd.read_csv(data).query("change != 'all'")
    figure = style.Sheet(1.3 + 0.37 * len(summary))
    for axes, variants in _panels(figure, summary):
        weakens = variants["decided"].map({True: style.ALERT, False: style.PALE})
        colours = weakens.mask(variants["change"] == "none", style.ACCENT)
        axes.barh(range(len(variants)), variants["agree"], height=0.6, color=colours)
        for row, variant in enumerate(variants.to_dict("records")):
            count = f"{variant['agree']} of {variant['cells']}"
            if variant["change"] != "none" and not variant["decided"]:
                count += "\n(could be chance)"
            ink = style.ALERT if variant["decided"] else style.INK
            labels.note(axes, count, (variant["agree"], row), "right", ink)
        axes.set_xlim(0, 1.4 * summary["cells"].max())
        axes.grid(visible=False)
    figure.axes[-1].set_xlabel("Values that match the paper")
    labels.headline(figure, headline(summary), _DETAIL)
    return style.render(figure)


@style.theme()
def draw_values(data: Path) -> dict[str, bytes]:
    summary = pd.read_csv(data)
    changes = single(summary).sort_values("max_percent_moved", ascending=False)
    moves = changes["max_percent_moved"].clip(lower=_LEAST).to_numpy()
    figure = style.Sheet(1.3 + 0.23 * len(changes))
    axes = figure.subplots()
    rows = changes.to_dict("records")
    labels.named_rows(
        axes, [f"{setting_title(r['setting_name'])} (Table {r['table']})" for r in rows]
    )
    for row, move in enumerate(moves):
        axes.plot(move, row, "o", color=style.ACCENT if move > _FAR else style.GREY, markersize=6)
        labels.note(
            axes,
            f"{rows[row]['max_percent_moved']:,.0f}%",
            (move, row),
            "right" if move > _FAR else "left",
        )
    axes.axvline(_FAR, color=style.INK, linewidth=0.8, zorder=1)
    axes.set(xscale="log", xlabel="The largest change in a value of the table (%)")
    axes.margins(x=0.2)
    axes.grid(visible=False, axis="x")
    style.plain_log_ticks(axes.xaxis)
    far = capital(out_of(int((moves > _FAR).sum()), len(moves)))
    message = f"{far} changes to a setting move some value by more than {_FAR}%"
    detail = "Each row changes one of our settings, and reruns the table."
    labels.headline(figure, message if len(moves) else headline(summary), detail)
    return style.render(figure)


def _panels(figure: style.Sheet, summary: pd.DataFrame) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """A panel for each table, with a named row for each of its variants."""
    tables = list(summary.groupby("table"))
    heights = [len(variants) for _, variants in tables]
    panels = figure.subplots(len(tables), sharex=True, height_ratios=heights, squeeze=False)[:, 0]
    for axes, (table, variants) in zip(panels, tables, strict=True):
        labels.named_rows(axes, [change_title(row, "\n") for row in variants.to_dict("records")])
        axes.set_title(f"Table {table}", loc="left")
        yield axes, variants
