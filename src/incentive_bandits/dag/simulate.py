"""The simulation jobs, and the names of their files.

A name ends in a hash of the runs' settings and of the code that simulates them. So a file of that
name can never be stale, and any change gives another name.
"""

import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from incentive_bandits.model import store
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.model.repeatable import check_repeatable, global_generators_unused
from incentive_bandits.model.run import Run
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.support import fingerprint
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import write_atomically

Pack = dict[str, Run]
"""The runs of one job, by name."""

PACK_WORK = 10**9
"""The most `work` in one pack, unless a single run has more. It takes about ten seconds."""


def run_name(run: Run) -> str:
    code = [part.code() for part in run.custom_parts()], fingerprint.of_modules(*modules_of(run))
    key = fingerprint.digest(run.describe(), run.curve_points, code)[:16]
    shape = [
        f"{symbol}{value:g}"
        for symbol, name in (("b", "breakpoints"), ("s", "setting"), ("V", "budget"))
        if (value := getattr(run.environment, name, None)) is not None
    ]
    parts = [run.policy.kind, run.environment.kind, *shape, f"T{run.horizon}", run.noise.kind]
    return "-".join([*parts, key])


def work(run: Run) -> int:
    """Steps × repetitions × arms. A few repetitions take as long as 16 do side by side."""
    return run.horizon * max(run.repetitions, 16) * run.environment.arm_count()


def split(runs: Pack) -> Iterator[Pack]:
    """The same runs, in order, as packs that do not take long."""
    pack: Pack = {}
    total = 0
    for name, run in runs.items():
        if pack and total + work(run) > PACK_WORK:
            yield pack
            pack, total = {}, 0
        pack[name], total = run, total + work(run)
    yield pack


def simulate_to(runs: Mapping[str, Run], output: Path) -> str:
    """Write the runs' results to one file, and return the text of the job's log.

    A run that an earlier version of a study's pack holds is copied and not simulated.
    """
    known = _earlier_results(output) if output.parent.name == "studies" else {}
    records, log = [], []
    for name, run in runs.items():
        if run_name(run) != name:  # This process has loaded other code than the plan did.
            raise InputError(fingerprint.EDITED)
        start = time.perf_counter()
        outcome = known.get(name) or _simulated(run)
        records.append(({"name": name, "settings": run.describe()}, outcome))
        how = "copied" if name in known else f"simulated in {time.perf_counter() - start:.2f} s"
        log.append(f"{name}: {how}\n{run.describe()}\n")
    fingerprint.check_unedited(*{name for run in runs.values() for name in modules_of(run)})
    write_atomically({output: store.encode(records)})
    return "".join(log)


def modules_of(run: Run) -> tuple[str, ...]:
    return __name__, type(run.environment).__module__, *run.module_names()


def _simulated(run: Run) -> Outcome:
    check_repeatable(run)
    with global_generators_unused():
        return simulate_run(run)


def _earlier_results(output: Path) -> dict[str, Outcome]:
    """What the packs of the same study and kind of policy hold, by the name of the run."""
    known: dict[str, Outcome] = {}
    for file in output.parent.glob(f"{output.name.rpartition('-')[0]}-*.npz"):
        with suppress(InputError):  # A damaged file has nothing to offer.
            known |= {about["name"]: outcome for about, outcome in store.load(file)}
    return known
