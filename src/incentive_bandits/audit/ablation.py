"""From the text to the numbers: what each single setting does to the tables.

The constants of Figures 2 and 3 affect neither table, and are not tested here.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, listed, out_of
from incentive_bandits.display.settings import setting_title, value_title
from incentive_bandits.model.feedback import Linear
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import Settings
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import published, table2, table3
from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.comparison import scores
from incentive_bandits.paper.design import Design, Designs, Labelled
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.settings.problems import within
from incentive_bandits.study import Drawing, Given, Study, Tables
from incentive_bandits.study.changes import alternative, differences
from incentive_bandits.support.messages import SettingError, unknown

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Alternative(Settings):
    family: Literal["abrupt", "continuous"]
    setting: str
    value: Any


class Ablation(Settings):
    start: str
    target: str
    alternatives: list[Alternative]


def runs(designs: Designs, study: Ablation) -> list[Labelled]:
    """Both tables under `start`, under `target`, and with each single change to `start`."""
    for key in ("start", "target"):
        if (name := getattr(study, key)) not in designs:
            if len(designs) < 2 or name in (
                "as_published",
                "as_written",
            ):  # Left out, not misspelt.
                return []
            raise SettingError(("audit", "ablation", key), unknown("protocol", name, designs))
    start, target = designs[study.start], designs[study.target]
    known = {
        str(run.describe()) for d in (start, target) for _, run in table2.runs(d) + table3.runs(d)
    }
    found = []
    for family, table in (("abrupt", table2.runs), ("continuous", table3.runs)):
        changes = differences(start.protocol, target.protocol, family)
        with within("audit", "ablation", "alternatives"):
            changes += [
                alternative(start.protocol, family, other.setting, other.value)
                for other in study.alternatives
                if other.family == family
            ]
        variants: list[tuple[dict[str, Any], Design]] = [({"change": "none"}, start)]
        for change in changes:
            changed = Design(start.config, start.name, change.applied_to(start.protocol))
            variants.append((change.describe(), changed))
        for about, design in [*variants, ({"change": "all"}, target)]:
            for cell, run in table(design):
                shared = str(run.describe()) in known  # Then the table's own file serves.
                own = cell | about | _as_equation2(about, run)
                found.append(Labelled(own, run if shared else replace(run, curve_points=1)))
    return found


EQUATION2 = "equation (2)"
"""The paper's regret, Σ(μ* − X). It has pseudo-regret's mean, and a larger spread."""


def _as_equation2(change: dict[str, Any], run: Run) -> dict[str, Any]:
    """Without a projection, it is feedback regret plus the total drift. With one, X is lost."""
    known = run.projection == "none" and isinstance(run.drift, Linear)
    wanted = known and change.get("after") == "pseudo regret"
    return {"after": EQUATION2, "slope": run.drift.constants()[0]} if wanted else {}


def _cells(run: dict[str, Any]) -> pd.DataFrame:
    found = cells([run])
    if run.get("after") == EQUATION2:
        total = load_outcome(run["path"]).total
        regret = pd.Series(total("feedback_regret") + run["slope"] * total("compensation"))
        found.loc[found["metric"] == "regret", ["mean", "se"]] = regret.agg(["mean", "sem"]).array
    return found


VARIANT = ["table", "family", "change"]
MIN_CELLS_LOST = 3
"""Chance alone costs a table a cell now and then, but hardly ever this many."""


def summarise(compared: pd.DataFrame) -> pd.DataFrame:
    """A row for each variant. `decided` says whether the paper's numbers tell it from the start."""
    start = compared.loc[compared["change"] == "none", [*published.CELL, "mean"]]
    paired = compared.merge(start, on=published.CELL, suffixes=("", "_start"))
    paired["move"] = 100 * np.abs(paired["mean"] / paired["mean_start"] - 1)
    moves = paired.groupby(VARIANT)["move"].agg(
        median_percent_moved="median", max_percent_moved="max"
    )
    summary = scores(compared, VARIANT).merge(moves.reset_index(), on=VARIANT)
    summary["decided"] = matches_lost(summary) >= MIN_CELLS_LOST
    return summary


def matches_lost(variants: pd.DataFrame) -> pd.Series[int]:
    """How many fewer values match in each variant than in its table before any change."""
    at_start = variants[variants["change"] == "none"].set_index("table")["agree"]
    return variants["table"].map(at_start) - variants["agree"]


def analyse(given: Given[Ablation]) -> Tables:
    compared = published.compare(pd.concat(map(_cells, given.runs)))
    about = compared.reindex(columns=[*VARIANT, "setting_name", "before", "after", "from_text"])
    summary = about.drop_duplicates(VARIANT).merge(summarise(compared), on=VARIANT)
    columns = ["change", *published.CELL, "paper", "mean", "se", "z", "agrees"]
    return {"ablation": summary, "ablation_cells": compared[columns]}


def single(variants: pd.DataFrame) -> pd.DataFrame:
    """The rows of ablation.csv that change one setting."""
    return variants[~variants["change"].isin(["none", "all"])]


def headline(variants: pd.DataFrame) -> str:
    decided = single(variants)["decided"]
    if decided.empty:
        return "No single setting was changed"
    count = capital(out_of(decided.sum(), len(decided)))
    return f"{count} changes to a single setting weaken the match with the paper's tables"


def from_and_to(change: Mapping[Any, Any]) -> str:
    values = (value_title(change["setting_name"], change[when]) for when in ("before", "after"))
    return " → ".join(values)


def findings(tables: Tables) -> list[Finding]:
    variants = tables["ablation"]
    if single(variants).empty:
        return []
    sentences = ["We changed one setting at a time, and counted the values that still match."]
    if loss := lost_to_bernoulli(variants):
        sentences.append(
            f"Bernoulli rewards, which are only our reading of the text, lose {out_of(*loss)} "
            "matches in Table 2."
        )
    sentences += still_matching(
        variants, "regret", EQUATION2, f"regret as in the paper's {EQUATION2}"
    )
    brief = " ".join(still_matching(variants, "drift", "none", "no drift at all"))
    return [Finding(Part.REPLICATION, headline(variants), sentences, None, "ablation", brief=brief)]


def still_matching(variants: pd.DataFrame, setting: str, after: str, words: str) -> list[str]:
    """A sentence for each table in which the setting was given this value."""
    rows = variants[(variants["setting_name"] == setting) & (variants["after"] == after)]
    return [
        f"With {words}, {out_of(row['agree'], row['cells'])} values of Table {row['table']} match."
        for row in rows.to_dict("records")
    ]


def lost_to_bernoulli(variants: pd.DataFrame) -> tuple[int, int] | None:
    """The matches in Table 2 that Bernoulli rewards alone lose, and those that it had before."""
    rows = variants.assign(lost=matches_lost(variants))
    rows = rows[(rows["table"] == 2) & (rows["after"] == "bernoulli") & (rows["lost"] > 0)]
    return next(zip(rows["lost"], rows["lost"] + rows["agree"], strict=True), None)


_FAR = 10  # Percent.
_LEAST = 0.5  # A logarithmic axis shows any smaller move here.


def draw(tables: Tables) -> Figure:
    variants = tables["ablation"]
    figure, axes, changes = _rows(variants.assign(lost=matches_lost(variants)), "lost")
    for change in changes.to_dict("records"):
        colour = style.ALERT if change["decided"] else style.GREY
        axes.barh(change["y"], change["lost"], height=0.65, color=colour)
        by_chance = change["lost"] and not change["decided"]
        count = f"{change['lost']}" + (", which could be chance" if by_chance else "")
        labels.note(axes, count, (max(change["lost"], 0), change["y"]), "right")
    axes.set_xlim(min([0, *changes["lost"]]), 1.2 * variants["cells"].max())
    axes.set_xlabel("Values that stop matching the paper")
    start = listed(
        f"{row['agree']} of {row['cells']} values match in Table {row['table']}"
        for row in variants.query("change == 'none'").to_dict("records")
    )
    detail = f"A longer bar means more harm. Before any change, {start}."
    labels.headline(figure, headline(variants), detail)
    return figure


def draw_values(tables: Tables) -> Figure:
    variants = tables["ablation"]
    figure, axes, changes = _rows(variants, "max_percent_moved")
    moves = changes["max_percent_moved"]
    for move, y in zip(moves, changes["y"], strict=True):
        x, far = max(move, _LEAST), move > _FAR
        axes.plot(x, y, "o", color=style.ACCENT if far else style.GREY, markersize=6)
        labels.note(axes, f"{move:,.0f}%", (x, y), "right" if far else "left")
    axes.axvline(_FAR, color=style.INK, linewidth=0.8, zorder=1)
    axes.set(xscale="log", xlabel="The largest move of a value in the table (%)")
    axes.set_xlim(_LEAST, 6 * max([_FAR, *moves]))
    style.plain_log_ticks(axes.xaxis)
    message = (
        f"{capital(out_of(int((moves > _FAR).sum()), len(moves)))} changes to a single setting "
        f"move a result in the tables by more than {_FAR}%"
    )
    detail = "We change one setting, simulate the table again, and find the value that moved most."
    labels.headline(figure, message if len(moves) else headline(variants), detail)
    return figure


def _rows(variants: pd.DataFrame, measure: str) -> tuple[style.Sheet, Axes, pd.DataFrame]:
    """A named row for each change, with the largest `measure` first in each table.

    The changes come back in that order, each with the `y` of its row.
    """
    changes = single(variants).sort_values(["table", measure], ascending=[True, False])
    groups = {
        f"Table {table}": [setting_title(name) for name in own["setting_name"]]
        for table, own in changes.groupby("table")
    }
    lines = len(changes) + len(groups)
    figure = style.Sheet(1.5 + 0.23 * lines)
    axes = figure.subplots()
    places = labels.grouped_rows(axes, groups)
    notes = dict(zip(places, map(from_and_to, changes.to_dict("records")), strict=True))
    labels.row_notes(axes, notes, "The change")
    axes.grid(visible=False)
    return figure, axes, changes.assign(y=places)


STUDY = Study(
    __name__,
    title="Which settings the match depends on",
    settings=Ablation,
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={
        "ablation": "The matches after each change",
        "ablation_cells": "The values after each change",
    },
    figures={
        "ablation": Drawing(
            draw,
            "A long bar means that the match with the paper depends on that setting.",
        ),
        "ablation_values": Drawing(
            draw_values,
            "How much our results depend on each setting. The axis is logarithmic, and the line "
            "marks a change of 10%. Each move is a share of the value before the change.",
            about="How far each change moves the values",
        ),
    },
    quoted={"MIN_CELLS_LOST": MIN_CELLS_LOST},
)
