"""Theorems 5 and 6 on hard instances within the budget."""

from __future__ import annotations

import math
from itertools import product
from typing import TYPE_CHECKING, Annotated, Any

import pandas as pd
from pydantic import Field

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, listed, settings_of, title
from incentive_bandits.model.settings import (
    Horizon,
    Positive,
    Rate,
    Settings,
    Whole,
)
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.settings import Grid, Series
from incentive_bandits.paper.theorems import BOUNDS, HOLDS, RECORDED
from incentive_bandits.study import Drawing, Given, Study, Tables, claimed
from incentive_bandits.study.exponents import fit_beside
from incentive_bandits.support.fingerprint import digest

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Instance(Settings):
    """Two Bernoulli arms around ½."""

    gap: Rate
    shrinks: bool = False
    """If so, the gap is this times (V/T)^⅓, and the arms swap as often as the budget allows."""

    def environment(self, horizon: int, budget: float) -> dict[str, Any]:
        gap = min(1.0, self.gap * (budget / horizon) ** (1 / 3)) if self.shrinks else self.gap
        swaps = min(int(budget / gap), horizon - 1) if self.shrinks and gap else 0
        half = math.floor(gap / 2 * 1e6) / 1e6  # The same on any platform, and within the budget.
        return {"kind": "abrupt", "means": [0.5 + half, 0.5 - half], "breakpoints": swaps}

    def assumptions(self) -> str:
        """Those of the paper's that it meets, with 2 and 3 read as docs/theory.md reads them."""
        return "1, 2 and 3" if self.gap and not self.shrinks else "1 only"


class WorstCase(Settings):
    protocol: str
    horizons: Series[Horizon]
    instances: dict[str, Instance]
    larger_c: Grid[Positive]
    """Further values of ε-greedy's c, which the paper does not state."""
    steps_per_run: Annotated[Whole, Field(ge=1)]
    resamples: Annotated[Whole, Field(ge=40, le=100_000)]


def runs(designs: Designs, study: WorstCase) -> list[Labelled]:
    if (design := designs.get(study.protocol)) is None:
        return []
    family, found = design.protocol.continuous, []
    budget = float(family.environment["budget"])
    for (name, instance), horizon in product(study.instances.items(), study.horizons):
        experiment = family.restarted_for(budget)
        experiment["horizon"] = horizon
        experiment["environment"] = instance.environment(horizon, budget)
        experiment["repetitions"] = design.afforded(study.steps_per_run, horizon)
        labels: dict[str, Any] = {
            "instance": name,
            "assumptions": instance.assumptions(),
            "horizon": horizon,
        }
        found += design.runs(family, experiment, variant="", **labels)
        restart = experiment["policies"]["epsilon_greedy"]["restart_every"]
        for c in study.larger_c:
            experiment["policies"]["epsilon_greedy"] = {
                "kind": "epsilon_greedy",
                "c": c,
                "restart_every": restart,
            }
            found += design.runs(
                family, experiment, ["epsilon_greedy"], variant=f"c = {c:g}", **labels
            )
    return totals_only(found)


SERIES = ["protocol", "instance", "assumptions", "policy", "variant"]


def analyse(given: Given[WorstCase]) -> Tables:
    fits, points = [], []
    for names, series in pd.DataFrame(given.runs).groupby(SERIES, sort=False):
        outcomes = list(map(load_outcome, series["path"]))
        for metric, recorded in RECORDED.items():
            labels = dict(zip(SERIES, map(str, names), strict=True)) | {"metric": metric}
            bound = BOUNDS[labels["policy"], metric]
            fit = fit_beside(
                series["horizon"].to_numpy(float),
                [outcome.total(recorded) for outcome in outcomes],
                float(bound.logarithm),
                given.settings.resamples,
                seed=int(digest(given.config.seed, labels), 16),
            )
            fits.append(labels | {"claimed": float(bound.horizon)} | fit)
            points += [
                labels | {"horizon": horizon, **outcome.final(recorded)}
                for horizon, outcome in zip(series["horizon"], outcomes, strict=True)
            ]
    return {"worst_case": pd.DataFrame(fits), "worst_case_curves": pd.DataFrame(points)}


def steepest(fits: pd.DataFrame) -> claimed.Fit:
    """The fit that is furthest above its claim, or else nearest to it."""
    over = claimed.above(fits)
    if over.empty:
        over = fits.assign(room=fits["claimed"] - fits["adjusted"]).sort_values("room")
    return over.iloc[0].to_dict()


def headline(fits: pd.DataFrame) -> str:
    if claimed.above(fits).empty:
        return "On harder problems, no total clearly grows faster than Theorems 5 and 6 claim"
    fit = steepest(fits)
    where = "Without a fixed gap between the arms" if lacks_a_gap(fit) else "Over our horizons"
    return f"{where}, {claimed.total_of(fit)} grows faster than {claimed.theorem_of(fit)} claims"


def lacks_a_gap(fit: claimed.Fit) -> bool:
    return bool(fit["assumptions"] == "1 only")


def overview(fits: pd.DataFrame) -> str:
    """Of fits that have a total's `name`, and whether it is `over` its claim."""
    always = [str(name) for name, over in fits.groupby("name")["over"] if over.all()]
    start = "Over the horizons that we ran"
    if not always:
        return f"{start}, no total outgrows its theorem on every problem"
    verb = "outgrow their theorems" if always[1:] else "outgrows its theorem"
    return f"{start}, {listed(always)} {verb} on every problem"


def findings(tables: Tables) -> list[Finding]:
    fits = tables["worst_case"]
    fit = steepest(fits)
    caveat = "A measurement over a limited range can neither prove nor refute a theorem."
    if lacks_a_gap(fit) and len(claimed.above(fits)):
        caveat = (
            "That problem fits the theorem's wording, but breaks the appendix's assumption of a "
            "fixed gap. So we say that the bound holds with a condition, not that it fails."
        )
    sentences = [
        "Theorems 5 and 6 are about the worst case, so we tried arms that are hard to tell apart.",
        f"On the problem “{fit['instance']}”, {claimed.total_of(fit)} grows like "
        f"T^({fit['adjusted']:.2f}), where the claim is T^({fit['claimed']:.2f}), "
        "logarithms aside.",
        caveat,
    ]
    return [Finding(Part.FURTHER, headline(fits), sentences, figure="worst_case")]


_SERIES = ["instance", "policy", "variant", "metric"]


def draw(tables: Tables) -> Figure:
    points, fits = tables["worst_case_curves"], tables["worst_case"]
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
    return figure


def draw_exponents(tables: Tables) -> Figure:
    fits = tables["worst_case"].dropna(subset="adjusted")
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
    return figure


def _cell(fit: claimed.Fit | None) -> tuple[str, str, str]:
    """Its text, its colour and the colour of the text."""
    if fit is None:
        return "none to measure", "white", style.GREY
    if not fit["over"]:
        return "within the claim", "#dbe7f0", style.INK
    if claimed.status_of(fit) == HOLDS:
        return "too fast here, but holds", "#e6e6e6", style.INK
    return "too fast here", "#B36B00", "white"


STUDY = Study(
    __name__,
    title="Theorems 5 and 6 on harder problems",
    settings=WorstCase,
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={
        "worst_case": "The exponents",
        "worst_case_curves": "The totals behind them",
    },
    figures={
        "worst_case": Drawing(
            draw,
            "Of all the totals on our harder problems, this one does worst against its theorem.",
        ),
        "worst_case_exponents": Drawing(
            draw_exponents,
            "A grey cell grows fast in our runs, although we prove its theorem for long ones. "
            "With equal means no choice is wrong, so there is no regret to measure. The "
            "constant c sets how much ε-greedy explores. The row that names no c keeps the value "
            "used for Table 3.",
            about="Which stay within the theorems",
        ),
    },
)
