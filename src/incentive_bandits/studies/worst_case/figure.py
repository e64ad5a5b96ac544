"""Growth on the hard instances, beside the claimed orders."""

from itertools import product
from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of, title
from incentive_bandits.paper import claimed
from incentive_bandits.paper.theorems import BOUNDS, HOLDS, RECORDED
from incentive_bandits.studies.worst_case.message import headline, overview, steepest

_SERIES = ["instance", "policy", "variant", "metric"]


@style.theme()
def draw(points_file: Path, fits_file: Path) -> dict[str, bytes]:
    points, fits = pd.read_csv(points_file), pd.read_csv(fits_file)
    fit = steepest(fits)
    curve = points.merge(pd.DataFrame([fit])[_SERIES].astype(points[_SERIES].dtypes))
    allowed = BOUNDS[fit["policy"], fit["metric"]].through(
        "horizon", curve["horizon"], curve["mean"]
    )
    figure = style.Sheet(3.5)
    axes = figure.subplots()
    colour, last = style.COLOURS[fit["policy"]], curve.iloc[-1]
    style.band(axes, curve, colour, x="horizon", marker="o")
    axes.plot(curve["horizon"], allowed, ":", color=style.INK)
    axes.set(xscale="log", yscale="log", xlabel="Horizon (steps in the run)")
    axes.set_ylabel(title(RECORDED[fit["metric"]]))
    style.plain_log_ticks(axes.yaxis)
    style.step_ticks(axes.xaxis)
    measured = f"{capital(claimed.scheme_of(fit))}:\nexponent {fit['adjusted']:.2f}"
    claim = f"{claimed.theorem_of(fit)}'s claim:\nexponent {fit['claimed']:.2f}"
    ends = [
        labels.LineEnd(measured, last["horizon"], last["mean"], colour),
        labels.LineEnd(claim, last["horizon"], allowed[-1], style.INK),
    ]
    labels.label_lines(axes, ends)
    labels.headline(
        figure,
        headline(fits),
        f"The problem “{fit['instance']}”, under {settings_of(fit['protocol'])}. "
        "Both exponents leave out the theorem's logarithmic factor.",
    )
    return style.render(figure)


@style.theme()
def draw_exponents(data: Path) -> dict[str, bytes]:
    fits = pd.read_csv(data).dropna(subset="adjusted")
    fits["name"] = [claimed.total_of(fit) for fit in fits.to_dict("records")]
    fits["over"] = fits.index.isin(claimed.above(fits).index)
    totals = fits.sort_values("metric", ascending=False, kind="stable").drop_duplicates("name")
    groups: dict[str, list[str]] = {}
    for fit in totals.to_dict("records"):
        heading = f"{title(RECORDED[fit['metric']])} ({claimed.theorem_of(fit)})"
        groups.setdefault(heading, []).append(capital(claimed.scheme_of(fit)))
    problems = list(fits["instance"].unique())
    figure = style.Sheet(1.4 + 0.27 * (len(totals) + len(groups)))
    axes = figure.subplots()
    rows = zip(labels.grouped_rows(axes, groups), totals["name"], strict=True)
    cells = {(fit["name"], fit["instance"]): fit for fit in fits.to_dict("records")}
    for (row, name), (column, problem) in product(rows, enumerate(problems)):
        text, colour, ink = _cell(cells.get((name, problem)))
        axes.barh(row, 0.94, 0.86, column - 0.47, color=colour)
        axes.text(column, row, text, color=ink, ha="center", va="center", size=labels.SIZE)
    axes.set_xticks(range(len(problems)), problems, parse_math=False)
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    axes.grid(False)
    detail = (
        "Each column is one problem, named by the gap between its two arms' means. "
        "Orange means fast growth where our proof needs an extra condition."
    )
    labels.headline(figure, overview(fits), detail)
    return style.render(figure)


def _cell(fit: claimed.Fit | None) -> tuple[str, str, str]:
    """Its text, its colour and the colour of the text."""
    if fit is None:
        return "none to measure", "white", style.GREY
    if not fit["over"]:
        return "within the claim", "#dbe7f0", style.INK
    if claimed.status_of(fit) == HOLDS:
        return "too fast here, but holds", "#e6e6e6", style.INK
    return "too fast here", "#B36B00", "white"
