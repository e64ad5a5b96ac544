"""Figure 4: the mean reward reported at each step, over both arms' projected means."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.names import capital, in_full, listed, settings_of, title
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import aggregate, printed, showing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from incentive_bandits.paper.design import Design, Labelled
    from incentive_bandits.paper.outputs import Outputs

TITLE = "The reward at each step, under continuous change"
VERDICT = "The paper gives no numbers for this figure, so there is nothing to compare it with."
EXPLANATION = (
    "ReMech is the paper's restarting mechanism. Its pale curve is the mean reward that users "
    "report at each step, and its bold curve is a moving average of that. The dotted curves are "
    "the arms' means, on the scale of the reports. They change throughout setting 1, and in the "
    "first third of setting 2. The paper's caption speaks of the total reward accumulated. The "
    "first author's thesis draws the reward of each step, and so do we."
)
POLICIES = ("ucb1", "epsilon_greedy", "thompson")
FOLLOWS = 0.7
"""To follow the best arm, the feedback must cover this share of its lead over the worst."""

_DIP = 0.75  # A dip is a report below this share of the usual one.
_LETTERS = 22  # So many fit in a line of a panel's title.
_REMECH = {"label": "ReMech", "color": "#0057B8"}
_ARMS: printed.Looks = {  # The paper's colours. The dots differ too, for print in grey.
    "arm1": {"label": "Arm 1", "color": "#00702F", "linestyle": (0, (1, 1)), "linewidth": 0.9},
    "arm2": {"label": "Arm 2", "color": "#E0B000", "linestyle": (0, (1, 1.3)), "linewidth": 1.5},
}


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


def render(data: Path, batch: int) -> dict[str, bytes]:
    """The figure, and a close-up of one batch of UCB1, which has this many steps."""
    reports, arms = _parted(read_named(data))
    close_up = _close_up(reports, arms, batch, data.parent.name)
    return _whole(reports, arms) | {f"figure4_batch.{kind}": close_up[kind] for kind in close_up}


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    versions = [
        showing.version(files, "figure4", protocol, f"{capital(message(curves))}. {EXPLANATION}")
        for protocol, curves in showing.data_by_protocol(files, config, "{}/figure4.csv").items()
    ]
    return showing.Item("figure4", TITLE, VERDICT, versions)


def message(curves: pd.DataFrame) -> str:
    reports, arms = _parted(curves)
    means, at_each_step = reports.groupby("policy")["mean"].mean(), arms.groupby(["setting", "t"])
    best, worst = at_each_step["mean"].max().mean(), at_each_step["mean"].min().mean()
    behind = [in_full(p) for p in POLICIES if means[p] - worst < FOLLOWS * (best - worst)]
    if not behind:
        return "each of the paper's policies mostly follows whichever arm is better"
    return f"{listed(behind)} often {'misses' if len(behind) == 1 else 'miss'} the better arm"


def _parted(curves: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The policies' rows, and the arms' rows."""
    reported = curves["metric"] == "feedback"
    return curves[reported], curves[~reported]


@printed.theme()
def _whole(reports: pd.DataFrame, arms: pd.DataFrame) -> dict[str, bytes]:
    policies = reports["policy"].unique()
    height = 0.95 + 0.12 * sum(len(name) // _LETTERS for name in policies) / len(policies)
    figure, rows = printed.panels(len(policies), height, [_REMECH, *_ARMS.values()], sharey=True)
    for row, policy in zip(rows, policies, strict=True):
        # A further policy need not restart, so it does not take ReMech's colour.
        name, colour = (title(policy), _REMECH["color"]) if policy in POLICIES else (policy, "k")
        for setting, axes in enumerate(row, start=1):
            own = reports[(reports["policy"] == policy) & (reports["setting"] == setting)]
            smooth = own["mean"].rolling(1 + len(own) // 50, center=True, min_periods=1).mean()
            axes.plot(own["t"], own["mean"], color=colour, linewidth=0.2, alpha=0.25)
            axes.plot(own["t"], smooth, color=colour, zorder=3)
            _arms(axes, arms[arms["setting"] == setting])
            heading = textwrap.fill(f"{name}, setting\N{NO-BREAK SPACE}{setting}", _LETTERS)
            axes.set_title(heading, loc="left", parse_math=False)
            axes.set_xlim(0, own["t"].max())
            axes.grid(visible=False)
            axes.update_datalim([(0, 0), (0, 1)])
            axes.autoscale_view()
        row[0].set_ylabel("Mean reward")
    return printed.files(figure)


def _arms(axes: Axes, arms: pd.DataFrame) -> None:
    for arm, look in _ARMS.items():
        means = arms[arms["policy"] == arm]
        axes.plot(means["t"], means["mean"], **look)


@style.theme()
def _close_up(
    reports: pd.DataFrame, arms: pd.DataFrame, batch: int, protocol: str
) -> dict[str, bytes]:
    """UCB1 in setting 2, from one restart to the next. It is ours, so it has a headline."""
    own, arms = reports.query("policy == 'ucb1' and setting == 2"), arms.query("setting == 2")
    start = int(own["t"].max()) // 2 // batch * batch
    own = own[own["t"].between(start + 1, start + batch)]
    figure = style.Sheet(3.0)
    axes = figure.subplots()
    style.band(axes, own, _REMECH["color"])
    _arms(axes, arms)
    ends = arms.query("t == t.max()")["mean"]
    labels.note(axes, "The worse arm's mean", (own["t"].median(), ends.min()), "below")
    labels.note(axes, "The better arm's mean", (own["t"].median(), ends.max()), "above")
    axes.margins(y=0.16)
    axes.set(xlabel="Step", ylabel="Mean reward", xlim=(start - 0.06 * batch, start + 1.04 * batch))
    labels.note(axes, "A restart", (own["t"].iloc[0], own["mean"].iloc[0]), "below")
    headline = "Close up, UCB1's reports have no deep dips"
    if len(dips := own.iloc[1:][own["mean"].iloc[1:] < _DIP * own["mean"].median()]):
        last = dips["t"].iloc[-1], dips["mean"].iloc[-1]
        labels.note(axes, "A paid try of the\nworse arm", last, "below")
        headline = "Close up, UCB1 keeps to the better arm, apart from brief tries of the other"
    where = f"in setting 2 and under {settings_of(protocol)}"
    labels.headline(
        figure, headline, f"A stretch of Figure 4 from one restart to the next, {where}."
    )
    return style.render(figure)
