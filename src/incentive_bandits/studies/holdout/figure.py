"""How the finalists do on the cells that chose them, and on the rest."""

import textwrap
from pathlib import Path

import pandas as pd

from incentive_bandits.display import style

_MARKS = {
    "chosen_error_percent": ("On the cells chosen by", {"marker": "o", "mfc": "white"}),
    "held_out_error_percent": ("On the held-out cells", {"marker": "o"}),
}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    finalists = pd.read_csv(data)
    tables = list(finalists.groupby("table"))
    figure = style.Sheet(1.6 + 0.3 * len(finalists))
    panels = figure.subplots(len(tables), sharex=True, squeeze=False)[:, 0]
    for axes, (table, rows) in zip(panels, tables, strict=True):
        for column, (_, look) in _MARKS.items():
            axes.plot(rows[column], -rows["rank"], color=style.INK, linestyle="", **look)
        names = [f"{r['rank']}. Differs in {r['differs_in']}" for r in rows.to_dict("records")]
        axes.set_yticks(
            -rows["rank"], [textwrap.fill(name, 52) for name in names], parse_math=False
        )
        counts = axes.secondary_yaxis("right")
        agree = rows["held_out_agree"].astype(str) + " of " + rows["held_out_cells"].astype(str)
        counts.set_yticks(-rows["rank"], agree)
        counts.set_ylabel("Held-out cells\nthat agree")
        axes.set_title(
            f"Table {table}: the best of {rows['candidates'].iloc[0]} candidates", loc="left"
        )
        axes.margins(y=0.12)
    panels[-1].set_xlim(left=0)
    panels[-1].set_xlabel("Root mean square error (%)")
    style.legend(
        figure, [style.key(name, style.INK, ls="", **look) for name, look in _MARKS.values()]
    )
    return style.render(figure)
