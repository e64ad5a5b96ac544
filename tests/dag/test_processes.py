"""A run at a terminal, and when it is interrupted, doubled or loses a worker."""

import os
import pty
import signal
import termios
import time
from contextlib import suppress

import psutil
import pytest
from helpers import Checkout, contents

from incentive_bandits.support.machine import usable_cores

pytestmark = pytest.mark.slow

CONFIG = "protocols: [as_published]\npaper: {table2: {breakpoints: [1]}}\nrepetitions: 20\n"


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("console")
    (folder / "small.yaml").write_text(CONFIG + "audit: {}")
    checkout = Checkout(folder, "small.yaml")
    checkout.shown = at_a_terminal(checkout, "verdict")
    return checkout


def at_a_terminal(checkout, *arguments):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    process = checkout.start(*arguments, output=theirs, brief=True)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            shown += chunk
    process.wait()
    return shown.decode()


def started(checkout, *arguments):
    """A run that would take hours, once its first job has begun, and the processes under it."""
    process = checkout.start("verdict", *arguments, "--config", "repetitions=10000000", cores=8)
    for line in process.stdout:
        if ": simulate " in line:
            break
    while not (children := psutil.Process(process.pid).children()):
        time.sleep(0.1)
    return process, children


def test_a_terminal_gets_progress_and_then_the_verdict(checkout):
    progress, _, ending = checkout.shown.rpartition("% done in")
    assert "% done in" in progress and "tables match" in ending and progress.count("\n") < 10
    runaway = "protocols={as_published: {abrupt: {drift: {slope: 1e12}}}}"
    assert "overflowed" in at_a_terminal(
        checkout, "table2", "--config", runaway, "figures_dir=other"
    )


@pytest.mark.parametrize("send", [os.killpg, os.kill])
def test_ctrl_c_stops_a_simulation_that_would_take_hours(checkout, send):
    before = contents(checkout.folder / "paper_figures")
    process, _ = started(checkout)
    send(process.pid, signal.SIGINT)
    output = process.communicate(timeout=60)[0]  # Ends only when the workers have, too.
    assert process.returncode == 130
    assert "again to resume" in output and "Traceback" not in output
    assert contents(checkout.folder / "paper_figures") == before
    assert "tables match" in checkout.run("verdict")  # The interrupted run had other settings.


def test_without_the_profile_the_jobs_stop_too(checkout):
    plain = ("--workflow-profile", "none", "--no-hooks", "--until", "simulate")
    process = checkout.start(*plain, "--config", "repetitions=10000000", cores=1)
    run, spent = psutil.Process(process.pid), 0
    while spent < 8:  # Seconds of CPU, in which a job's own Snakemake gets as far as simulating.
        time.sleep(0.5)
        assert process.poll() is None
        with suppress(psutil.NoSuchProcess):
            spent = sum(job.cpu_times().user for job in run.children(recursive=True))
    os.killpg(process.pid, signal.SIGINT)
    output = process.communicate(timeout=60)[0]  # Ends only when the job has, too.
    assert output.count("again to resume") == 1
    first = min((checkout.folder / "results/runs").glob("ucb1-*"), key=os.path.getmtime)
    file = f"results/runs/{first.name}"
    before = (checkout.folder / file).read_bytes()
    again = checkout.run(file, *plain[:2], "--rerun-incomplete", "--force")
    assert again.count("(Rule: simulate)") == 1 and (checkout.folder / file).read_bytes() == before


def test_one_core_means_one_worker(checkout):
    process = checkout.start("table2", "--forcerun", "simulate", cores=1)
    workers = set()
    for line in process.stdout:
        with suppress(psutil.Error):
            children = psutil.Process(process.pid).children() if "Finished" in line else []
            workers |= {child.pid for child in children if "spawn_main" in str(child.cmdline())}
    assert process.wait() == 0 and len(workers) == 1


@pytest.mark.parametrize("own", ["cores: 1", "printshellcmds: true", ""])
def test_the_cores_are_those_of_a_users_profile_or_else_all(checkout, own):
    (checkout.folder / "mine").mkdir(exist_ok=True)
    (checkout.folder / "mine/config.yaml").write_text(own)
    profile = ["--profile", "mine"] if own else []
    output = checkout.run("table1", "--force", *profile, "--config", "paper={table1: {}}", cores=0)
    assert f"Provided cores: {1 if 'cores' in own else usable_cores()}" in output


def test_a_second_run_is_refused_even_without_hooks(checkout):
    process, _ = started(checkout, "--no-hooks")
    try:
        second = checkout.run(
            "verdict", "--no-hooks", "--config", "repetitions=10000000", fails=True
        )
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
    assert "Directory cannot be locked" in second and ": simulate " not in second
    assert "tables match" in checkout.run("verdict")


def test_a_worker_that_dies_fails_its_own_job_alone(checkout):
    (checkout.folder / "crash.py").write_text(
        "import multiprocessing, os, numba\n"
        "multiprocessing.get_context('fork').Pool(1).terminate()\n"
        "def choose(bandit, rng):\n"
        "    if bandit.step > 250:  # After the trial.\n"
        "        with numba.objmode():\n"
        "            os._exit(9)\n"
        "    return 0\n"
    )
    (checkout.folder / "crash.yaml").write_text(
        "seed: 1\nhorizon: [300, 310]\nrepetitions: 2\n"
        "environment: {kind: abrupt, breakpoints: 0}\n"
        "policies: {bad: {kind: custom, use: 'crash.py:choose'}, good: ucb1}"
    )
    listed = "experiments=[crash.yaml]"
    output = checkout.run("experiments", "--keep-going", "--config", listed, cores=1, fails=True)
    assert "policy 'bad': the process of this job died" in output
    assert "policy 'good'" not in output and output.count("(Rule: simulate)") == 2
