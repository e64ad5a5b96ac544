"""How well the finalists predict the values that took no part in choosing them."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.studies.holdout.message import differences, headline


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    finalists = pd.read_csv(data)
    names = finalists["differs_in"].map(lambda text: "\n".join(differences(text)) or "Our settings")
    lines = max(2, 1 + names.str.count("\n").max())
    tables = list(finalists.groupby("table"))
    figure = style.Sheet(1.7 + 0.14 * lines * len(finalists))
    panels = figure.subplots(len(tables), sharex=True, squeeze=False)[:, 0]
    for axes, (table, rows) in zip(panels, tables, strict=True):
        labels.named_rows(axes, list(names[rows.index]))
        colours = [style.ACCENT if rank == 1 else style.PALE for rank in rows["rank"]]
        axes.barh(range(len(rows)), rows["held_out_agree"], height=0.6, color=colours)
        for row, finalist in enumerate(rows.to_dict("records")):
            count = f"{finalist['held_out_agree']} of {finalist['held_out_cells']}"
            labels.note(axes, count, (finalist["held_out_agree"], row), "right")
        errors = [f"{error:.1f}%" for error in rows["held_out_error_percent"]]
        labels.row_notes(axes, errors, "Error")
        axes.set_title(
            f"Table {table}: the best {len(rows)} of {rows['candidates'].iloc[0]} candidates",
            loc="left",
        )
        axes.grid(visible=False)
        axes.set_xlim(0, 1.2 * finalists["held_out_cells"].max())
    panels[-1].set_xlabel("Other values of the table that it predicts")
    labels.headline(
        figure,
        headline(finalists),
        "The blue candidate was chosen. Each is named by how it differs from our settings.",
    )
    return style.render(figure)
