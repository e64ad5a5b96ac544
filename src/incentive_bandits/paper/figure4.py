"""Figure 4: the mean reward reported at each step, over the arms' projected means."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.look import using
from incentive_bandits.display.names import capital, in_full, listed, settings_of
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import aggregate, printed, showing
from incentive_bandits.paper.setup import POLICIES, Setup, equations

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs

TITLE = "The reward at each step, under continuous change"
VERDICT = (
    "The thesis's Figure 5.2 has the same six panels. We inferred settings from it, and have not "
    "compared it point by point."
)
EXPLANATION = (
    "The paper's caption speaks of accumulated reward, but the thesis draws the reward of each "
    "step, and so do we. The low dots come from tries of a worse arm."
)
FOLLOWS = 0.7
"""To follow the best arm, the feedback must cover this share of its lead over the worst."""

_DIP = 0.75  # A dip is a report below this share of the usual one.
_BLUE = "#0057B8"
_OF_MANY = "best", "worst", "another"
_SETTINGS = {1: "Change throughout", 2: "Change in the first third"}
_EACH_STEP: printed.Look = {"ls": "", "marker": "o", "ms": 0.7, "mew": 0, "alpha": 0.5}
_HEADING: printed.Look = {"ha": "center", "va": "bottom", "annotation_clip": False}
# The paper's colours. The dots differ too, for print in grey.
_FIRST_ARM: printed.Look = {"color": "#00702F", "ls": (0, (1, 1)), "lw": 0.9}
_LAST_ARM: printed.Look = {"color": "#D9A400", "ls": (0, (1, 1.3)), "lw": 1.5}
_OTHER_ARMS: printed.Look = {"color": style.GREY, "ls": "-", "lw": 0.4}


def runs(design: Design) -> list[Labelled]:
    family = design.protocol.continuous
    return design.with_arms(
        [run for n in (1, 2) for run in design.runs(family, family.at(setting=n), setting=n)]
    )


def tidy(runs: aggregate.Runs) -> dict[str, bytes]:
    """Feedback at each step, and each arm's P(μ)."""
    parts, arms = [], {}
    for run in runs:
        about = {"policy": run["policy"], "metric": "feedback", "setting": run["setting"]}
        parts.append(pd.DataFrame(about | load_outcome(run["path"]).curve("feedback")))
        arms[run["setting"]] = run["arms"]
    for setting, lines in arms.items():
        for arm, means in enumerate(lines["means"], start=1):
            about = {"policy": f"arm{arm}", "metric": "projected_mean", "setting": setting}
            parts.append(pd.DataFrame(about | {"t": lines["t"], "mean": means, "se": 0.0}))
    frame = pd.concat(parts)[[*aggregate.CURVE_COLUMNS, "setting"]]
    return {"csv": csv_bytes(frame.round({"mean": 3, "se": 4}))}  # It has 30,000 rows.


def render(data: Path, setup: Setup, batch: int) -> dict[str, bytes]:
    """The figure, and a close-up of one batch of UCB1, which has this many steps."""
    curves = read_named(data)
    reports, arms = _parted(curves)
    further = reports["policy"].nunique() > len(POLICIES["continuous"])
    restarting = "The policies of the first three rows restart" if further else "All three restart"
    words = (
        f"{capital(message(curves, setup.labels))}. {restarting} at fixed intervals. The scattered "
        f"dots are the reported reward at each step, averaged over {setup.repetitions:,} "
        "repetitions, and the bold curve is its moving average. The other curves are the arms' "
        "means, on the scale of the reports. They change throughout the run (left), or only in its "
        "first third (right). Here "
    )
    with printed.theme():
        figure = _whole(reports, arms, setup)
        made = printed.files(figure, "figure4", words, equations(setup.constants), ".")
    with using(None):  # It is not for print.
        close_up = _close_up(reports, arms, batch, setup)
    return made | {f"figure4_batch.{kind}": close_up[kind] for kind in close_up}


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions, graded = [], False
    for setup, curves in showing.by_protocol(files, config, "figure4"):
        caption = f"{capital(message(curves, setup.labels))}."
        versions.append(showing.version(files, "figure4", setup.protocol, caption))
        graded |= setup.graded
    return showing.Item("figure4", TITLE, VERDICT * graded, versions, EXPLANATION)


def message(curves: pd.DataFrame, labels: Mapping[str, str] | None = None) -> str:
    reports, arms = _parted(curves)
    means, at_each_step = reports.groupby("policy")["mean"].mean(), arms.groupby(["setting", "t"])
    best, worst = at_each_step["mean"].max().mean(), at_each_step["mean"].min().mean()
    names = {p: (labels or {}).get(p, in_full(p)) for p in POLICIES["continuous"]}
    behind = [name for p, name in names.items() if means[p] - worst < FOLLOWS * (best - worst)]
    arm = "the better arm" if arms["policy"].nunique() == 2 else "the best arm"
    if not behind:
        return f"each of {listed(names.values())} mostly follows {arm}"
    return f"{listed(behind)} often {'misses' if len(behind) == 1 else 'miss'} {arm}"


def _parted(curves: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The policies' rows, and the arms' rows."""
    reported = curves["metric"] == "feedback"
    return curves[reported], curves[~reported]


def _whole(reports: pd.DataFrame, arms: pd.DataFrame, setup: Setup) -> Figure:
    names = {p: printed.wrapped(setup.name(p), 0.42) for p in reports["policy"].unique()}
    colour = style.colour_of("ucb1", _BLUE)
    keys: list[printed.Look] = [
        _EACH_STEP | {"label": "Reward at each step", "color": colour, "ms": 1.8},
        {"label": "Its moving average", "color": colour},
        *(look for look, _ in _arm_looks(arms)),
    ]
    lines = 1 + sum(name.count("\n") + 1 for name in names.values())
    figure, rows = printed.panels(len(names), 0.24, lines, keys, 2, sharey=True)
    for row, (policy, name) in zip(rows, names.items(), strict=True):
        colour = style.colour_of(policy, _BLUE)
        for axes, (setting, heading) in zip(row, _SETTINGS.items(), strict=True):
            own = reports[(reports["policy"] == policy) & (reports["setting"] == setting)]
            smooth = own["mean"].rolling(1 + len(own) // 50, center=True, min_periods=1).mean()
            # The moving average would hide the other dots, and they would only slow the PDF.
            apart = own[(own["mean"] - smooth).abs() > 0.01]
            axes.plot(apart["t"], apart["mean"], color=colour, rasterized=True, **_EACH_STEP)
            axes.plot(own["t"], smooth, color=colour, zorder=3)
            _arms(axes, arms[arms["setting"] == setting])
            title = axes.set_title(name, loc="left", parse_math=False)
            if axes in rows[0]:
                axes.annotate(heading, (0.5, 1), (0, 2), (axes, title), "offset points", **_HEADING)
            axes.set_xlim(0, own["t"].max())
            axes.grid(visible=False)
            axes.update_datalim([(0, 0), (0, 1)])
            axes.autoscale_view()
        row[0].set_ylabel("Mean reward")
    return figure


def _arm_looks(arms: pd.DataFrame) -> list[tuple[printed.Look, list[str]]]:
    """The first arm, the last, which mirrors it, and any between them."""
    first, *between, last = arms["policy"].unique()
    looks = [
        (_FIRST_ARM | {"label": "Mean of arm 1"}, [first]),
        (_LAST_ARM | {"label": f"Mean of arm {len(between) + 2}"}, [last]),
    ]
    others = "Mean of arm 2" if len(between) == 1 else "Means of the other arms"
    return looks + [(_OTHER_ARMS | {"label": others}, between)] * bool(between)


def _arms(axes: Axes, arms: pd.DataFrame) -> None:
    means = arms.pivot(index="t", columns="policy", values="mean")
    for look, names in _arm_looks(arms):
        axes.plot(means.index, means[names].to_numpy(), **look)


@style.theme()
def _close_up(
    reports: pd.DataFrame, arms: pd.DataFrame, batch: int, setup: Setup
) -> dict[str, bytes]:
    """UCB1 in setting 2, from one restart to the next. It is ours, so it has a headline."""
    own, arms = reports.query("policy == 'ucb1' and setting == 2"), arms.query("setting == 2")
    start = int(own["t"].max()) // 2 // batch * batch
    own = own[own["t"].between(start + 1, start + batch)]
    figure = style.Sheet(3.0)
    axes = figure.subplots()
    style.band(axes, own, _BLUE)
    _arms(axes, arms)
    ends = arms.query("t == t.max()")["mean"]
    better, worse, other = ("better", "worse", "the other") if len(ends) == 2 else _OF_MANY
    labels.note(axes, f"The {worse} arm's mean", (own["t"].median(), ends.min()), "below")
    labels.note(axes, f"The {better} arm's mean", (own["t"].median(), ends.max()), "above")
    axes.margins(y=0.16)
    axes.set(xlabel="Step", ylabel="Mean reward", xlim=(start - 0.06 * batch, start + 1.04 * batch))
    labels.note(axes, "A restart", (own["t"].iloc[0], own["mean"].iloc[0]), "below")
    name = setup.name("ucb1")
    headline = f"Close up, {name}'s reports have no deep dips"
    if len(dips := own.iloc[1:][own["mean"].iloc[1:] < _DIP * own["mean"].median()]):
        last = dips["t"].iloc[-1], dips["mean"].iloc[-1]
        labels.note(axes, f"A try of\n{other} arm", last, "below")
        headline = f"Close up, {name}'s reports have deep dips, where it tries {other} arm"
    where = f"after the means have settled, under {settings_of(setup.protocol)}"
    labels.headline(
        figure, headline, f"A stretch of Figure 4 from one restart to the next, {where}."
    )
    make_legible(figure)
    return style.render(figure)
