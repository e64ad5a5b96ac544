"""The simulation job, and the name of its file."""

import time
import zipfile
from pathlib import Path

from incentive_bandits.model import store
from incentive_bandits.model.repeatable import check_repeatable, global_generators_unused
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.support import fingerprint
from incentive_bandits.support.files import write_atomically


def run_name(run: Run) -> str:
    """A readable name that ends in a hash of the run's settings and of the code that runs it.

    A file of that name can therefore never be stale, and any change gives another name.
    """
    code = run.policy.code(), run.drift.code(), fingerprint.of_files("dag/simulate.py")
    key = fingerprint.digest(run.describe(), run.curve_points, code)[:16]
    shape = [
        f"{symbol}{value:g}"
        for symbol, name in (("b", "breakpoints"), ("s", "setting"), ("V", "budget"))
        if (value := getattr(run.environment, name, None)) is not None
    ]
    parts = [run.policy.kind, run.environment.kind, *shape, f"T{run.horizon}", run.noise.kind]
    return "-".join([*parts, key])


def simulate_to(run: Run, output: str, log: str) -> None:
    start = time.perf_counter()
    about = {"settings": run.describe()}
    check_repeatable(run)
    with global_generators_unused():
        outcome = simulate_run(run)
    write_atomically({Path(output): store.encode([(about, outcome)])})
    Path(log).write_text(f"{about}\n{time.perf_counter() - start:.2f} s\n", encoding="utf-8")


def is_truncated(path: Path) -> bool:
    """An archive's directory is at its end. Other damage fails a checksum when it is read."""
    return path.exists() and not zipfile.is_zipfile(path)
