"""Figure 4: mean feedback at each step, over both arms' projected means."""

from itertools import cycle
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
_SHADE = "#f5e3a3"
_DASHES = [(0, (5, 2)), (0, (1.5, 1.5)), (0, (5, 1.5, 1, 1.5))]
_ROOM = 0.5  # Under the first row's data, for the close-up, as a share of their height.
FOLLOWS = 0.7
"""To follow the best arm, the feedback must cover this share of its lead over the worst."""


@style.theme()
def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    policies = curves.query("metric == 'feedback'")["policy"].unique()
    figure = style.Sheet(6.4)
    heights = [1 + _ROOM, *[1] * (len(policies) - 1)]
    panels = figure.subplots(len(policies), 2, sharex=True, sharey="row", height_ratios=heights)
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
    _close_up(panels[0, 1], lines, policies[0], family.batch(policies[0]))
    _name_arms(panels[-1, 1], lines)
    labels.headline(
        figure,
        f"Figure 4, under {settings_of(data.parent.name)}: {message(curves)}",
        "The pale line is the reward that users report at each step, which dips when the policy "
        "tries the worse arm. The bold line is its moving average.",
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
    style.band(axes, own, colour, linewidth=0.4, alpha=0.35)
    smooth = own["mean"].rolling(1 + len(own) // 50, center=True, min_periods=1).mean()
    axes.plot(own["t"], smooth, color=colour, linewidth=1.8)
    arms = lines[lines["metric"] != "feedback"].groupby("policy", sort=False)
    for (_, means), dash in zip(arms, cycle(_DASHES)):
        axes.plot(means["t"], means["mean"], color=style.INK, linestyle=dash, linewidth=0.8)


def _close_up(whole: Axes, lines: pd.DataFrame, policy: str, batch: int) -> None:
    """One batch, from a restart to the next, which shows what the dense band is made of."""
    start = int(lines["t"].max()) // 2 // batch * batch
    low, high = whole.get_ylim()
    whole.set_yticks([tick for tick in whole.get_yticks() if low <= tick <= high])
    whole.set_ylim(low - _ROOM * (high - low), high)
    inset = whole.inset_axes((0.42, 0.04, 0.55, 0.26))
    own = lines[(lines["policy"] == policy) & lines["t"].between(start + 1, start + batch)]
    style.band(inset, own, style.COLOURS[policy], linewidth=0.7)
    inset.set(xticks=[], yticks=[], facecolor="#fdf8e6")
    inset.spines[:].set_visible(True)
    inset.set_ylabel(
        "A close-up of\nthe yellow stretch", rotation=0, ha="right", va="center", size=7
    )
    whole.axvspan(start, start + batch, ymin=0.3, color=_SHADE, zorder=0)


def _name_arms(axes: Axes, lines: pd.DataFrame) -> None:
    ends = lines[lines["metric"] != "feedback"].query("t == t.max()")["mean"]
    x = 0.7 * lines["t"].max()
    labels.note(axes, "The worse arm's mean", (x, ends.min()), "above")
    labels.note(axes, "The better arm's mean", (x, ends.max()), "above")
    axes.margins(y=0.16)
