"""The finding on the measure of regret."""

from incentive_bandits.display.names import noun
from incentive_bandits.paper.outputs import Finding, Outputs


def finding(files: Outputs) -> Finding | None:
    cells = files.frame("audit/oracle.csv")
    worst = cells.iloc[int((cells["oracle"] / cells["reported"]).abs().argmax())]
    same = ["protocol", "table", "setting"]
    column = cells[(cells[same] == worst[same]).all(axis=1)]
    shares, cell = column["oracle"] / column["reported"], column.iloc[0]
    if cell["oracle"] == 0:
        return None
    return Finding(
        "Which regret",
        f"Table {cell['table']}'s regret {noun(cell['protocol'])} has an offset that grows "
        f"linearly in T: an unpaid oracle scores {cell['oracle']:.1f} at T = {cell['horizon']:,}, "
        f"which is {shares.min():.0%} to {shares.max():.0%} of the cells at "
        f"{'β' if cell['table'] == 2 else 'V'}_T = {cell['setting']:g}.",
        "oracle",
    )
