"""Every point that the thesis draws, beside ours."""

import pandas as pd

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper import thesis
from incentive_bandits.paper.study import Given


def analyse(given: Given[Settings]) -> dict[str, pd.DataFrame]:
    parts = [
        thesis.compare(curves, int(name.removeprefix("figure")), given.config.repetitions)
        for name, curves in given.frames().items()
    ]
    return {"curves": pd.concat(parts)}
