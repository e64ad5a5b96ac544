"""Time and memory to read a log, and to draw a bootstrap replicate of it, as the log grows.

Usage: python benchmarks/logs.py [ROWS ...]
"""

import gzip
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import measured, show

from incentive_bandits.data.resampling import resampled
from incentive_bandits.settings.runs import RunBuilder

SIZES = [10**5, 10**6, 10**7]
CHUNK = 10**5
LOGS = {
    "clicks.csv": "ISO times, yes or no",
    "amounts.csv": "Unix times, amounts that all differ",
}


def write(folder: Path, rows: int) -> None:
    """A year of events on 20 arms, with a column that is not needed."""
    rng = np.random.default_rng(0)
    for done in range(0, rows, CHUNK):
        count = min(CHUNK, rows - done)
        seconds = 1_704_067_200 + rng.integers(0, 364 * 86_400, count)
        shared = {"arm": rng.choice([f"product {n}" for n in range(20)], count)}
        shared["customer"] = rng.integers(10**9, size=count)
        columns = [
            {"time": seconds.astype("datetime64[s]"), "reward": rng.choice(["yes", "no"], count)},
            {"time": seconds, "reward": rng.random(count)},
        ]
        for name, own in zip(LOGS, columns, strict=True):
            pd.DataFrame(own | shared).to_csv(folder / name, mode="a", header=not done, index=False)


def read(path: Path) -> None:
    """Runs in a process of its own, and leaves its CPU times beside the log."""
    log = {"kind": "log", "path": str(path), "time": "time", "arm": "arm", "reward": "reward"}
    log |= {"period": "week", "steps_per_period": 200, "pool": True}
    settings = {"seed": 1, "repetitions": 1, "environment": log, "policies": {"p": "ucb1"}}
    start = time.process_time()
    table = RunBuilder().run(settings, "p").environment
    middle = time.process_time()
    resampled(table, np.random.default_rng(0))
    np.savetxt(path.with_suffix(".times"), [middle - start, time.process_time() - middle])


def growth(rows: int) -> list[list[object]]:
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        write(folder := Path(scratch), rows)
        for name, words in LOGS.items():
            _, peak = measured([sys.executable, str(Path(__file__).resolve()), name], folder)
            reading, replicate = np.loadtxt((folder / name).with_suffix(".times"))
            results.append([f"{rows:,}", words, reading, 1000 * replicate, peak])
    return results


def refusal() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "huge.csv.gz"
        path.write_bytes(gzip.compress(b"1,a,0\n" * 2**22) * 1000)
        start = time.process_time()
        try:
            read(path)
        except ValueError as error:
            print(f"24 GB in gzip, after {time.process_time() - start:.1f} CPU seconds: {error}")


if __name__ == "__main__":
    if sys.argv[1:] and sys.argv[1] in LOGS:
        read(Path(sys.argv[1]))
    else:
        table = [row for size in map(int, sys.argv[1:] or SIZES) for row in growth(size)]
        show(table, "Rows", "Log", "Reading (CPU s)", "One replicate (CPU ms)", "Peak MB")
        refusal()
