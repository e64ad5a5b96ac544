"""Do recorded jobs again, each in a process that has loaded nothing of the package before.

Usage: python replay.py FOLDER. It prints, as JSON, each job that loaded a module or opened a file
which its fingerprint does not cover, and then how many jobs it did.
"""

import gc
import io
import json
import multiprocessing
import pickle
import re
import sys
from pathlib import Path

import numba
import seaborn
from matplotlib.figure import Figure

from incentive_bandits.support.fingerprint import NAME, PACKAGE, files_behind

PROCESSES = multiprocessing.get_context("fork")


def kind_of(file):
    """The modules that the job's fingerprint starts from, and its function."""
    task, arguments = pickle.loads(file.read_bytes())
    if task.__name__ == "make":
        return task.__module__, f"{NAME}.{arguments[0].partition(':')[0]}", arguments[0]
    if task.__name__ == "simulate_to":
        named = sys.modules[task.__module__].modules_of
        return *sorted({name for run in arguments[0].values() for name in named(run)}), "simulate"
    return None


def uncovered(kind, file):
    opened = []
    sys.addaudithook(lambda event, details: event == "open" and opened.append(str(details[0])))
    task, arguments = pickle.loads(file.read_bytes())
    if kind[-1] == "simulate":
        arguments[1].unlink()  # Or its runs would be copied.
    task(*arguments)
    opened += [str(getattr(module, "__file__", "")) for module in list(sys.modules.values())]
    ours = [Path(path).relative_to(PACKAGE) for path in opened if path.startswith(f"{PACKAGE}/")]
    used = {path.as_posix() for path in ours if "__pycache__" not in path.parts}
    # A policy's fingerprint is in the names of its runs, so a job that is given those has it too.
    policies = re.findall(r"[/-](\w+)(?=-[\w.-]*\.npz)", repr(arguments))
    covered = files_behind(*kind[:-1], *(f"{NAME}.model.policies.{name}" for name in policies))
    return sorted(used - covered)


def warm_up():
    """The libraries' first use is slow, so it is done once for all the jobs."""
    numba.njit(lambda: 1)()
    with seaborn.axes_style(rc={"pdf.fonttype": 42}):
        (figure := Figure()).subplots()
        figure.savefig(io.BytesIO(), format="pdf")
    gc.freeze()


if __name__ == "__main__":
    warm_up()
    files = sorted(Path(sys.argv[1]).iterdir())
    with PROCESSES.Pool(1) as pool:
        jobs = dict(zip(pool.map(kind_of, files), files, strict=True))
    jobs.pop(None)
    with PROCESSES.Pool(1, maxtasksperchild=1) as pool:
        missed = pool.starmap(uncovered, jobs.items(), chunksize=1)
    found = {" ".join(kind): files for kind, files in zip(jobs, missed, strict=True) if files}
    print(json.dumps([found, len(jobs)]))
