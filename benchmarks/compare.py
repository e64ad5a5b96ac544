"""How long `incentive-bandits compare` takes on a large log, and whether its intervals hold.

Usage: python benchmarks/compare.py            the time and memory
       python benchmarks/compare.py coverage   the intervals and verdicts, on logs of known means
"""

import resource
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml
from measuring import ROOT, measured, show
from tqdm import tqdm

sys.path.append(str(ROOT / "tests"))
from known_logs import MEANS, judged, record, write_log

ARMS, PERIODS, EVENTS, STEPS = 10, 20, 100_000, 10_000
COMPARE = [sys.executable, "-m", "incentive_bandits", "compare", "e.yaml", "--out", "out"]
LOGS = 30


class Case(NamedTuple):
    means: str
    pool: bool
    events: int = 50
    """Of each arm in each period."""


CASES = [
    Case("equal arms", pool=True),
    Case("two best arms tie", pool=True),
    Case("a slow crossing", pool=True),
    Case("a small jump", pool=True),
    Case("a jump", pool=True),
    Case("equal arms", pool=False),
    Case("close arms", pool=False),
    Case("rare clicks", pool=False),
    Case("a jump", pool=False),
    Case("a jump", pool=False, events=2000),
    Case("a rising arm", pool=True, events=2000),  # Here one scheme has a clear lead.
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
    for case in tqdm(CASES, disable=None):
        rankings = judged(folder, MEANS[case.means], case.events, LOGS, pool=case.pool)
        found, given = record(rankings.loc["all"]), record(rankings.loc["given"])
        rows.append([*case, *(f"{found[key]:.3g} ({given[key]:.3g})" for key in found)])
    print(f"{LOGS} logs each. In brackets: if the intervals covered only the means as given.")
    show(rows, *Case._fields, *found)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        (coverage if sys.argv[1:] == ["coverage"] else speed)(Path(name))
