"""Figure 4: mean feedback at each step, over both arms' projected means."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, settings_of
from incentive_bandits.paper.protocol import ContinuousFamily

_SETTINGS = {
    1: "Setting 1: the arms change throughout",
    2: "Setting 2: they change in the first third",
}
_DIP = 0.75  # A dip is a report below this share of the usual one.
FOLLOWS = 0.7
"""To follow the best arm, the feedback must cover this share of its lead over the worst."""


def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    """The figure, and beside it a close-up of its dense band."""
    curves, settings = pd.read_csv(data), settings_of(data.parent.name)
    close_up = {
        f"figure4_batch.{kind}": file for kind, file in _batch(curves, family, settings).items()
    }
    return _whole(curves, settings) | close_up


@style.theme()
def _whole(curves: pd.DataFrame, under: str) -> dict[str, bytes]:
    policies = curves.query("metric == 'feedback'")["policy"].unique()
    figure = style.Sheet(5.9)
    panels = figure.subplots(len(policies), 2, sharex=True, sharey=True)
    settings = dict(list(curves.groupby("setting")))
    for row, policy in zip(panels, policies, strict=True):
        for axes, lines in zip(row, settings.values(), strict=True):
            _show(axes, lines, policy)
            axes.set(xlabel="Step", xlim=(0, curves["t"].max()))
            axes.label_outer()
        name = capital(in_full(policy))
        row[0].set_ylabel(f"{name}:\nmean report", color=style.COLOURS[policy], weight="bold")
    for axes, setting in zip(panels[0], settings, strict=True):
        axes.set_title(_SETTINGS[int(str(setting))], loc="left")
    for axes in panels[:, 1]:
        _name_arms(axes, lines, 0.7 * lines["t"].max())
    low, high = axes.get_ylim()
    axes.set_ylim(low - 0.14 * (high - low), high + 0.14 * (high - low))  # Room for those names.
    labels.headline(
        figure,
        f"Figure 4, under {under}: {message(curves)}",
        "The bold line is the reward that users report, as a moving average. The dashed lines "
        "are the two arms' means. The pale spikes are brief tries, each one step long.",
    )
    return style.render(figure)


def message(curves: pd.DataFrame) -> str:
    means = curves.pivot_table("mean", ["setting", "t"], "policy")
    policies = list(curves.query("metric == 'feedback'")["policy"].unique())
    arms = means.drop(columns=policies)
    best, worst = arms.max(axis="columns").mean(), arms.min(axis="columns").mean()
    behind = [in_full(p) for p in policies if means[p].mean() - worst < FOLLOWS * (best - worst)]
    if not behind:
        return "every policy mostly follows whichever arm is better"
    return f"{listed(behind)} often {'misses' if len(behind) == 1 else 'miss'} the better arm"


def _show(axes: Axes, lines: pd.DataFrame, policy: str) -> None:
    own, colour = lines[lines["policy"] == policy], style.COLOURS[policy]
    style.band(axes, own, colour, linewidth=0.3, alpha=0.17)
    smooth = own["mean"].rolling(1 + len(own) // 50, center=True, min_periods=1).mean()
    axes.plot(own["t"], smooth, color=colour, linewidth=1.8)
    _arms(axes, lines)


def _arms(axes: Axes, lines: pd.DataFrame) -> None:
    arms = lines[lines["metric"] != "feedback"].groupby("policy", sort=False)
    for _, means in arms:
        axes.plot(means["t"], means["mean"], color=style.INK, linestyle="--", linewidth=0.8)


@style.theme()
def _batch(curves: pd.DataFrame, family: ContinuousFamily, under: str) -> dict[str, bytes]:
    """The first policy in the last setting, from one restart to the next."""
    policy = curves.query("metric == 'feedback'")["policy"].iloc[0]
    batch, lines = family.batch(policy), curves.query("setting == setting.max()")
    start = int(lines["t"].max()) // 2 // batch * batch
    own = lines[(lines["policy"] == policy) & lines["t"].between(start + 1, start + batch)]
    figure = style.Sheet(3.0)
    axes = figure.subplots()
    style.band(axes, own, style.COLOURS[policy])
    _arms(axes, lines)
    _name_arms(axes, lines, own["t"].median())
    axes.margins(y=0.16)
    axes.set(xlabel="Step", ylabel="Mean report", xlim=(start - 0.06 * batch, start + 1.04 * batch))
    labels.note(axes, "A restart", (own["t"].iloc[0], own["mean"].iloc[0]), "below")
    dips = own.iloc[1:][own["mean"].iloc[1:] < _DIP * own["mean"].median()]
    if len(dips):
        labels.note(
            axes,
            "A paid try of the\nworse arm",
            (dips["t"].iloc[-1], dips["mean"].iloc[-1]),
            "below",
        )
    labels.headline(
        figure,
        f"Close up, {in_full(policy)} keeps to the better arm, apart from brief tries of the other"
        if len(dips)
        else f"Close up, {in_full(policy)}'s reports have no deep dips",
        f"A stretch of Figure 4 from one restart to the next, in setting 2 and under {under}.",
    )
    return style.render(figure)


def _name_arms(axes: Axes, lines: pd.DataFrame, x: float) -> None:
    ends = lines[lines["metric"] != "feedback"].query("t == t.max()")["mean"]
    labels.note(axes, "The worse arm's mean", (x, ends.min()), "below")
    labels.note(axes, "The better arm's mean", (x, ends.max()), "above")
