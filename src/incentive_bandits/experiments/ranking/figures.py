"""The two pictures of a comparison: the means that were read, and the ranking."""

from __future__ import annotations

import textwrap
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import listed
from incentive_bandits.experiments import sketch
from incentive_bandits.experiments.ranking.standings import Standings
from incentive_bandits.model.run import Run

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CONTENDER: dict[str, Any] = {"colour": style.ACCENT}
BEATEN: dict[str, Any] = {"colour": style.GREY, "marker": "x", "markeredgewidth": 1.1}
NAME_WIDTH, MAX_NAMED = 40, 5


@style.theme()
def draw_ranking(problems: list[Standings]) -> Figure:
    heights = [0.7 + 0.23 * len(standings.rows) for standings in problems]
    figure = style.Sheet(0.8 + sum(heights))
    panels = figure.subplots(len(problems), squeeze=False, height_ratios=heights)[:, 0]
    for axes, standings in zip(panels, problems, strict=True):
        _rows(axes, standings)
        if len(problems) > 1:
            _heading(axes, standings)
    detail = "Mean cost with its 95% interval. A dot: may be the best. A cross: clearly beaten."
    labels.headline(figure, _message(problems), detail)
    return figure


def _message(problems: list[Standings]) -> str:
    first, *others = problems
    names = [name for name in first.contenders if all(name in s.contenders for s in others)]
    if not others:
        tie = f"There is no clear winner: {len(names)} schemes cannot be told apart."
        return first.verdict if len(names) <= MAX_NAMED else tie
    if not names:
        return f"Every scheme is clearly beaten on at least one of the {len(problems)} problems."
    who = listed(names) if len(names) <= MAX_NAMED else f"{len(names)} schemes"
    return f"Never clearly beaten on the {len(problems)} problems: {who}."


def _heading(axes: Axes, standings: Standings) -> None:
    text = textwrap.fill(f"With {standings.heading}", 55)
    axes.set_title(text, loc="left", fontsize=labels.SIZE, parse_math=False)


def _shortened(name: str) -> str:
    """The end is kept, because that is where swept values stand."""
    half = NAME_WIDTH // 2
    return name if len(name) <= NAME_WIDTH else f"{name[:half]}…{name[1 - half :]}"


def _rows(axes: Axes, standings: Standings) -> None:
    rows = standings.shown.to_dict("records")
    names = [_shortened(row["policy"]) + " (yours)" * row["yours"] for row in rows]
    labels.named_rows(axes, names)
    for place, (row, name) in enumerate(zip(rows, axes.get_yticklabels(), strict=True)):
        look = CONTENDER if row["may_be_best"] else BEATEN
        labels.interval(axes, place, row["cost"], (row["cost_low"], row["cost_high"]), **look)
        name.set_fontweight("bold" if row["yours"] else "normal")
    axes.set_xlim(left=0)
    axes.set_xlabel("Cost: pseudo-regret + compensation (lower is better)")


@style.theme()
def draw_means(problems: list[Standings]) -> Figure:
    """A panel for each environment. Problems that differ in other ways share one."""
    distinct: dict[str, Standings] = {}
    for standings in problems:
        run = standings.contest.problem
        distinct.setdefault(repr((run.environment.describe(), run.horizon)), standings)
    figure = style.Sheet(0.8 + 2.5 * len(distinct))
    panels = figure.subplots(len(distinct), squeeze=False)[:, 0]
    for axes, standings in zip(panels, distinct.values(), strict=True):
        _lines(axes, standings.contest.problem)
        if len(distinct) > 1:
            _heading(axes, standings)
    first = problems[0].contest.problem
    message = _leader(first) if len(distinct) == 1 else f"The means of {len(distinct)} problems"
    detail = "Each arm's mean reward over time, as the simulation took it."
    if any(s.contest.problem.environment.arm_count() > sketch.MAX_ARMS for s in problems):
        detail += f" Only the {sketch.MAX_ARMS} arms with the highest averages are drawn."
    labels.headline(figure, message, detail)
    return figure


def _sampled(run: Run) -> tuple[np.ndarray, np.ndarray]:
    steps = sketch.steps_of(run)
    return steps, run.environment.means_at(steps, run.horizon)


def _lines(axes: Axes, run: Run) -> None:
    steps, means = _sampled(run)
    names, ends = run.environment.arm_names(), []
    highest = np.argsort(-means.mean(axis=0), kind="stable")[: sketch.MAX_ARMS]
    for arm, dash, colour in zip(highest, cycle(("-", "--", ":", "-.")), cycle(style.PALETTE)):
        axes.plot(steps, means[:, arm], color=colour, linestyle=dash)
        ends.append(labels.LineEnd(_shortened(names[arm]), steps[-1], means[-1, arm], colour))
    labels.label_lines(axes, ends)
    axes.set(xlabel="Step", ylabel="Mean reward", xlim=(0, run.horizon))


def _leader(run: Run) -> str:
    _, means = _sampled(run)
    shares = (means == means.max(axis=1, keepdims=True)).mean(axis=0)
    if shares.min() == 1:
        return "All arms have the same mean throughout"
    name = _shortened(run.environment.arm_names()[int(shares.argmax())])
    if shares.max() == 1:
        return f"No arm ever has a higher mean than {name}"
    return f"The best arm changes: {name} leads for {min(shares.max(), 0.99):.0%} of the steps"
