"""What an unpaid oracle would score in the tables' measure of regret."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, noun, settings_of
from incentive_bandits.model.feedback import PROJECTIONS, Gaussian, project
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import Settings
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.design import Design, Labelled
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.places import place
from incentive_bandits.study import Drawing, Given, Study, Tables, for_each_protocol

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STRETCH = 2**14


def runs(design: Design, study: Settings) -> list[Labelled]:
    scores: dict[str, float] = {}
    found = []
    for cell, run in table2.runs(design) + table3.runs(design):
        if (key := f"{run.environment} {run.horizon}") not in scores:
            scores[key] = oracle_score(run) if cell["regret"] == "feedback_regret" else 0.0
        found.append(Labelled(cell | {"oracle": scores[key], "horizon": run.horizon}, run))
    return found


def oracle_score(run: Run) -> float:
    """Σ P(μ*) − E P(X): the feedback regret of always pulling the best arm, unpaid."""
    if run.projection == "none":
        return 0.0
    projected = np.vectorize(
        lambda x: project(x, PROJECTIONS.index(run.projection)), otypes=[float]
    )
    total = 0.0
    for done in range(0, run.horizon, _STRETCH):
        steps = np.arange(done + 1, min(done + _STRETCH, run.horizon) + 1)
        best, counts = np.unique(
            run.environment.means_at(steps, run.horizon).max(axis=1), return_counts=True
        )
        if isinstance(run.noise, Gaussian):
            nodes, weights = np.polynomial.hermite_e.hermegauss(60)
            expected = projected(best[:, None] + run.noise.sd * nodes) @ weights / weights.sum()
        else:
            expected = best * projected(1.0) + (1 - best) * projected(0.0)
        total += counts @ (projected(best) - expected)
    return float(total)


def analyse(given: Given[Settings]) -> Tables:
    rows = []
    for run in given.runs:
        outcome = load_outcome(run["path"])
        reported, pseudo = outcome.final(run["regret"]), outcome.final("pseudo_regret")
        rows.append(
            {key: run[key] for key in ("protocol", "table", "setting", "policy", "horizon")}
            | {
                "measure": run["regret"],
                "reported": reported["mean"],
                "reported_se": reported["se"],
            }
            | {
                "oracle": run["oracle"],
                "pseudo_regret": pseudo["mean"],
                "pseudo_regret_se": pseudo["se"],
            }
        )
    return {"oracle": pd.DataFrame(rows)}


_COLUMN = ["protocol", "table", "setting"]


def most_affected(cells: pd.DataFrame) -> pd.DataFrame:
    """The values of every policy, at the setting where the oracle's share of one is largest."""
    shares = (cells["oracle"] / cells["reported"]).abs().fillna(0)
    return cells[(cells[_COLUMN] == cells[_COLUMN].iloc[int(shares.argmax())]).all(axis=1)]


def headline(cells: pd.DataFrame) -> str:
    cell = most_affected(cells).iloc[0]
    if cell["oracle"] == 0:
        return "A perfect policy would have no regret in the tables, as it should"
    return (
        f"Under {settings_of(cell['protocol'])}, even a perfect policy would have a regret of "
        f"{cell['oracle']:.1f} in Table {cell['table']}"
    )


def findings(tables: Tables) -> list[Finding]:
    cells = tables["oracle"]
    column = most_affected(cells)
    shares, first = (column["oracle"] / column["reported"]).abs(), column.iloc[0]
    if first["oracle"] == 0:
        return []
    sentences = [
        "The table measures regret from rescaled feedback, which adds an offset at every step.",
        f"In {place(first['table'], first['setting'])}, the offset is {shares.min():.0%} to "
        f"{shares.max():.0%} of each scheme's regret.",
        "The theorems are about pseudo-regret, which has no such offset.",
    ]
    return [Finding(Part.FURTHER, headline(cells), sentences)]


def draw(tables: Tables) -> Figure:
    cells = tables["oracle"]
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
    return figure


def draw_pseudo_regret(tables: Tables) -> Figure:
    cells = tables["oracle"]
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
    return figure


STUDY = Study(
    __name__,
    title="What the tables' regret measures",
    settings=Settings,
    runs=for_each_protocol(runs),
    analyse=analyse,
    findings=findings,
    tables={"oracle": "Each scheme's regret, and a perfect policy's"},
    figures={
        "oracle": Drawing(
            draw,
            "The perfect policy always pulls the best arm and never pays, so it loses no reward. "
            "If it still scores above 0, that is because the table counts regret from rescaled "
            "reports, which adds an offset at every step. We show the problem in which that "
            "offset is the largest share of a scheme's regret.",
        ),
        "oracle_pseudo_regret": Drawing(
            draw_pseudo_regret,
            "Each dot is one regret value of Table 2 or Table 3 in our simulations. Those count "
            "regret from what users report. The true loss is the pseudo-regret, which is counted "
            "from the arms' means. On the line at 0, the two are equal.",
            about="The tables' regret, beside pseudo-regret",
        ),
    },
)
