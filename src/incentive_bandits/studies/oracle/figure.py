"""The reported regret beside the pseudo-regret and the oracle's score."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import noun


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    cells = pd.read_csv(data)
    differing = cells[cells["measure"] != "pseudo_regret"]
    groups = list((differing if len(differing) else cells).groupby(["protocol", "table"]))
    figure = style.Sheet(3.4)
    panels = figure.subplots(1, len(groups), squeeze=False)[0]
    for axes, ((protocol, table), group) in zip(panels, groups, strict=True):
        for policy, rows in group.groupby("policy"):
            look = {"color": style.COLOURS[str(policy)], "marker": style.MARKERS[str(policy)]}
            axes.plot(rows["setting"], rows["reported"], **look)
            axes.plot(rows["setting"], rows["pseudo_regret"], "--", mfc="white", **look)
        oracle = group.drop_duplicates("setting")
        axes.plot(oracle["setting"], oracle["oracle"], color=style.INK, linewidth=2, marker="_")
        change = r"Breakpoints $\beta_T$" if table == 2 else "Budget $V_T$"
        axes.set(xlabel=change, ylabel="Total", xticks=oracle["setting"])
        axes.set_ylim(bottom=min(-0.02 * group["reported"].max(), axes.get_ylim()[0]))
        axes.set_title(f"Table {table}, {noun(protocol)}", loc="left")
    keys = [style.policy_key(policy) for policy in cells["policy"].unique()]
    keys += [
        style.key("Reported regret", style.GREY),
        style.key("Pseudo-regret", style.GREY, ls="--"),
    ]
    style.legend(
        figure, [*keys, style.key("Unpaid oracle, as reported", style.INK, lw=2)], columns=4
    )
    return style.render(figure)
