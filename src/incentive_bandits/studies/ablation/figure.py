"""What each single setting does to the match with the paper's tables."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, out_of
from incentive_bandits.paper.published import percent_off
from incentive_bandits.studies.ablation.message import change_title, headline, single

_DETAIL = "Each row reruns the table with a change. † marks an extra alternative that we tried."
_FAR = 10


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    summary = pd.read_csv(data)
    figure = style.Sheet(1.3 + 0.37 * len(summary))
    for axes, variants in _panels(figure, summary):
        colours = [style.ACCENT if name == "none" else style.PALE for name in variants["change"]]
        axes.barh(range(len(variants)), variants["agree"], height=0.6, color=colours)
        for row, variant in enumerate(variants.to_dict("records")):
            count = f"{variant['agree']} of {variant['cells']}"
            if variant["change"] not in ("none", "all") and not variant["decided"]:
                count += "\n(could be chance)"
            labels.note(axes, count, (variant["agree"], row), "right")
        axes.set_xlim(0, 1.4 * summary["cells"].max())
        axes.grid(visible=False)
    figure.axes[-1].set_xlabel("Values that match the paper")
    labels.headline(figure, headline(summary), _DETAIL)
    return style.render(figure)


@style.theme()
def draw_values(summary_file: Path, cells_file: Path) -> dict[str, bytes]:
    summary, cells = pd.read_csv(summary_file), pd.read_csv(cells_file)
    figure = style.Sheet(1.5 + 0.37 * len(summary))
    for axes, variants in _panels(figure, summary):
        shown = cells.merge(variants[["table", "change"]].assign(row=range(len(variants))))
        rows = shown.groupby("row")["row"]
        shown["y"] = shown["row"] + 0.6 * (rows.cumcount() / rows.transform("size") - 0.5)
        axes.axvline(0, color=style.GREY, linewidth=0.8, zorder=1)
        style.agreement(axes, shown.assign(off=percent_off(shown)), "off", "y")
        axes.set_xscale("symlog", linthresh=10)
        style.plain_log_ticks(axes.xaxis, [-100, -10, 0, 10, 100, 1000])
    figure.axes[-1].set_xlabel("Difference from the paper's value (%)")
    style.legend(figure, style.agreement_keys())
    moves = single(summary)["median_percent_moved"]
    far = capital(out_of(int((moves > _FAR).sum()), len(moves)))
    message = f"{far} single changes move most of a table's values by more than {_FAR}%"
    labels.headline(figure, message if len(moves) else headline(summary), _DETAIL)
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
