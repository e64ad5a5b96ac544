"""Figure 5: regret and compensation of the three restarted policies."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, settings_of
from incentive_bandits.paper.protocol import ContinuousFamily

_DASHES = {"ucb1": "--", "epsilon_greedy": "-", "thompson": "-."}


@style.theme()
def draw(data: Path, family: ContinuousFamily) -> dict[str, bytes]:
    curves = pd.read_csv(data)
    figure = style.Sheet(3.7)
    panels = figure.subplots(1, 2, sharey=True)
    headings = style.metric_headings(family.regret)
    for axes, (metric, heading) in zip(panels, headings.items(), strict=True):
        lines = dict(list(curves[curves["metric"] == metric].groupby("policy")))
        reference, last = lines["reference"], curves["t"].max()
        axes.plot(reference["t"], reference["mean"], color=style.PALE, linestyle=":", linewidth=0.8)
        name = "Theorem 5's\nshape (height\nis arbitrary)"
        ends = [labels.LineEnd(name, last, reference["mean"].iloc[-1], style.GREY)]
        for policy, dash in _DASHES.items():
            style.band(axes, lines[policy], style.COLOURS[policy], linestyle=dash)
            name, end = capital(in_full(policy)).replace(" ", "\n"), lines[policy]["mean"].iloc[-1]
            ends.append(labels.LineEnd(name, last, end, style.COLOURS[policy]))
        labels.label_lines(axes, ends)
        axes.set(xlabel="Step", xlim=(0, last))
        axes.set_title(heading, loc="left", weight="bold")
    panels[0].set_ylabel("Total so far")
    labels.headline(
        figure,
        f"Figure 5, under {settings_of(data.parent.name)}: {message(curves)}",
        "The arms change continuously, with a variation budget of "
        f"{float(family.environment['budget']):g}. Each policy restarts at fixed intervals, "
        "so its totals rise steadily within one run.",
    )
    return style.render(figure)


def message(curves: pd.DataFrame) -> str:
    ends = curves.query("t == t.max()").pivot_table("mean", "policy", "metric").loc[list(_DASHES)]
    loser, payer = (in_full(ends[metric].idxmax()) for metric in ("regret", "compensation"))
    who = "also" if payer == loser else payer
    return f"restarted {loser} loses the most reward, and {who} pays the most"
