"""Ctrl-C, with real signals, during a run that would take hours."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest
from helpers import ROOT, contents
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

pytestmark = pytest.mark.slow

EXPERIMENT = """
seed: 1
horizon: {}
repetitions: 600
environment: {{kind: table, path: m.csv}}
policies: {{a: ucb1}}
"""
SCRIPT = """
import incentive_bandits as ib
before = ib.simulate("short.yaml").summary
try:
    print("started", flush=True)
    ib.simulate("long.yaml", cores=2)
except KeyboardInterrupt:
    print("intact:", ib.simulate("short.yaml").summary.equals(before))
"""
MODULE = """
import incentive_bandits as ib
def choose(bandit, rng):
    return bandit.counts.argmin()
world, mine = {"kind": "table", "path": "m.csv"}, {"a": {"kind": "custom", "use": choose}}
experiment = ib.Experiment(seed=1, horizon=10**8, repetitions=600, environment=world, policies=mine)
try:
    print("started", flush=True)
    ib.simulate(experiment, cores=2)
except KeyboardInterrupt:
    print("stopped")
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "src"))
    (tmp_path / "m.csv").write_text("t,a,b\n1,0.4,0.6\n")
    (tmp_path / "short.yaml").write_text(EXPERIMENT.format(10))
    (tmp_path / "long.yaml").write_text(EXPERIMENT.format(10**8))


def wait_until_busy(pid):
    def used():
        return psutil.Process(pid).cpu_times().user

    start = used()
    while used() < start + 1.5:
        time.sleep(0.05)


def interrupted(*arguments):
    """The timeout tells stopping from not stopping. benchmarks/api.py measures how fast."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    # A shell starts background jobs, such as CI, with SIGINT ignored, and children inherit that.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([sys.executable, *arguments], preexec_fn=heed, **pipes) as process:
        try:
            process.stdout.readline()
            wait_until_busy(process.pid)
            os.kill(process.pid, signal.SIGINT)
            return process.communicate(timeout=60)[0], process.returncode
        finally:
            process.kill()


def test_in_python():
    assert interrupted("-c", SCRIPT) == ("intact: True\n", 0)


@pytest.mark.parametrize("compiling", [False, True])
def test_during_an_import(tmp_path, monkeypatch, compiling):
    (tmp_path / "analysis.py").write_text(MODULE)
    if compiling:
        monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cold"))
    assert interrupted("-c", "import analysis") == ("stopped\n", 0)


@pytest.mark.parametrize("compiling", [False, True])
def test_in_the_command(tmp_path, monkeypatch, compiling):
    command = ["-m", "incentive_bandits", "run", "--out", "out"]
    subprocess.run([sys.executable, *command, "short.yaml"], check=True)
    before = contents(tmp_path / "out")
    if compiling:
        monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cold"))
    expected = "Interrupted. Earlier results are untouched.\n"
    assert interrupted(*command, "long.yaml") == (expected, 130)
    assert contents(tmp_path / "out") == before


def test_in_jupyter():
    kernel = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    kernel.start_kernel()
    client, printed = kernel.client(), []

    def see(message):
        printed.append(message["content"].get("text", ""))
        if printed[-1].startswith("started"):
            wait_until_busy(kernel.provisioner.pid)
            kernel.interrupt_kernel()

    try:
        client.start_channels()
        client.wait_for_ready(timeout=60)
        client.execute_interactive(SCRIPT, output_hook=see, timeout=180)
        assert "intact: True" in "".join(printed) and kernel.is_alive()
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
