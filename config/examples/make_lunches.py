"""Make lunches.csv, a made-up log of events for the walk-through in docs/data.md.

No real canteen or customer is behind it. Each row is one lunch, and whether it was liked. The
chances of that are set below: the curry gets worse after five weeks, and the salad gets better.

Usage: python config/examples/make_lunches.py
"""

from pathlib import Path

import numpy as np
import pandas as pd

SEED, LUNCHES, DAYS, FIRST_DAY = 1, 6000, 70, "2024-03-04"
LIKED = pd.DataFrame(
    {"curry": [0.7, 0.4], "pasta": [0.55, 0.55], "salad": [0.45, 0.7], "soup": [0.35, 0.35]},
    index=["first half", "second half"],
)


def lunches() -> pd.DataFrame:
    rng = np.random.default_rng(SEED)
    day = np.sort(rng.integers(DAYS, size=LUNCHES))
    dish = rng.integers(len(LIKED.columns), size=LUNCHES)
    liked = rng.random(LUNCHES) < LIKED.to_numpy()[2 * day // DAYS, dish]
    dates = pd.date_range(FIRST_DAY, periods=DAYS)[day]
    return pd.DataFrame({"date": dates, "dish": LIKED.columns[dish], "liked": liked.astype(int)})


if __name__ == "__main__":
    lunches().to_csv(Path(__file__).with_name("lunches.csv"), index=False, lineterminator="\n")
