"""Ctrl-C, whichever thread the system hands it to."""

import os
import subprocess
import sys

import pytest

# Snakemake's scheduler sleeps on a semaphore, as the main thread does here.
ASLEEP = """
import signal, threading, time
from types import SimpleNamespace
from incentive_bandits.dag.interrupt import stop_at_once

def send():
    for number in {signals}:
        time.sleep(0.2)
        signal.pthread_kill({thread}, number)
    time.sleep(20)
    print("still running", flush=True)
    woken.release()

woken = threading.Semaphore(0)
signal.signal(signal.SIGTERM, lambda *_: (print("left alone", flush=True), woken.release()))
stop_at_once(SimpleNamespace(runs_jobs_here=lambda: {local}, decides=True))
threading.Thread(target=send, daemon=True).start()
woken.acquire()
time.sleep(0.2)
"""
MAIN, OTHER = "threading.main_thread().ident", "threading.get_ident()"


def asleep(thread, signals="[signal.SIGINT]", local=True, stderr=subprocess.PIPE):
    program = ASLEEP.format(thread=thread, signals=signals, local=local)
    command = [sys.executable, "-c", program]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=stderr, text=True)


@pytest.mark.parametrize("thread", [MAIN, OTHER])
def test_ctrl_c_stops_a_run_whose_main_thread_is_asleep(thread):
    done = asleep(thread)
    assert (done.returncode, done.stdout) == (130, "")
    assert done.stderr.count("again to resume") == 1


def test_another_signal_is_left_to_snakemake():
    done = asleep(MAIN, "[signal.SIGTERM]")
    assert (done.returncode, done.stdout, done.stderr) == (0, "left alone\n", "")


def test_on_a_cluster_snakemake_gets_ctrl_c_back():
    done = asleep(MAIN, local=False)
    assert "KeyboardInterrupt" in done.stderr and "resume" not in done.stderr


def test_ctrl_c_stops_a_run_whose_output_nobody_reads():
    """As in `snakemake 2>&1 | tee log`, where Ctrl-C ends `tee` as well."""
    reader, writer = os.pipe()
    os.close(reader)
    done = asleep(MAIN, stderr=writer)
    os.close(writer)
    assert (done.returncode, done.stdout) == (130, "")
