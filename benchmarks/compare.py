"""How long `incentive-bandits compare` takes on a large log, and whether its intervals hold.

Usage: python benchmarks/compare.py            the time and memory
       python benchmarks/compare.py coverage   the intervals and verdicts, on logs of known means
"""

import resource
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import yaml
from measuring import ROOT, measured, show

sys.path.append(str(ROOT / "tests"))
from known_logs import MEANS, judged, record, write_log

ARMS, PERIODS, EVENTS, STEPS = 10, 20, 100_000, 10_000
COMPARE = [sys.executable, "-m", "incentive_bandits", "compare", "e.yaml", "--out", "out"]
LOGS = 12
CASES = [  # The true means, the events of each arm in each period, and `pool`.
    ("equal arms", 50, False),
    ("close arms", 50, False),
    ("rare clicks", 50, False),
    ("a jump", 50, False),
    ("a jump", 2000, False),
    ("equal arms", 50, True),
    ("a jump", 50, True),
    ("a slow crossing", 50, True),
]


def speed(folder: Path) -> None:
    rng = np.random.default_rng(1)
    means = rng.uniform(0.2, 0.7, (4, ARMS)).repeat(PERIODS // 4, axis=0)
    log = write_log(folder / "log.csv", means, EVENTS // means.size, rng)
    log["steps_per_period"] = STEPS // PERIODS

    def timed(repetitions: int, **keys: object) -> tuple[float, float, float]:
        settings = {"seed": 1, "repetitions": repetitions, "environment": log | keys}
        (folder / "e.yaml").write_text(yaml.safe_dump(settings))
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        seconds, megabytes = measured([*COMPARE, "--cores", "2"], folder)
        return seconds, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, megabytes

    timed(32, steps_per_period=1)  # Compiles.
    rows = [[200, pool, *timed(200, pool=pool)] for pool in (False, True)]
    print(f"{EVENTS:,} events, {ARMS} arms and {STEPS:,} steps, on 2 cores")
    show(rows, "repetitions", "pool", "seconds", "CPU seconds", "peak MB")


def coverage(folder: Path) -> None:
    warnings.filterwarnings("ignore", category=UserWarning)  # These logs are noisy on purpose.
    rows = []
    for name, events, pool in CASES:
        found = record(judged(folder, MEANS[name], events, LOGS, pool=pool))
        rows.append(
            [name, events, pool, *(found | {"covered": f"{found['covered']:.0%}"}).values()]
        )
    print(f"{LOGS} logs for each row")
    show(rows, "true means", "events", "pool", *found)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        (coverage if sys.argv[1:] == ["coverage"] else speed)(Path(name))
