"""An experiment's totals, as a table for people."""

from incentive_bandits.display.formats import Table, estimate
from incentive_bandits.experiments.frames import Frames
from incentive_bandits.model.outcome import TOTALS


def summary_table(results: Frames, most: int | None = None) -> Table:
    rows, labels = [], results.labels
    for about, outcome in results._records[:most]:
        swept = [about["sweep"].get(key, "") for key in results._swept]
        totals = [estimate(t["mean"], t["se"]) for t in map(outcome.final, TOTALS)]
        rows.append(
            [labels[about["policy"]], *("none" if v is None else str(v) for v in swept), *totals]
        )
    return Table(["policy", *results._swept, *TOTALS], rows, text_columns=1)
