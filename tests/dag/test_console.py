"""A run as a terminal shows it, and Ctrl-C."""

import os
import pty
import signal
import termios
from contextlib import suppress

import psutil
import pytest
from helpers import Checkout, contents

pytestmark = pytest.mark.slow

CONFIG = "protocols: [as_published]\npaper: {table2: {breakpoints: [1]}}\nrepetitions: 20\n"


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("console")
    (folder / "small.yaml").write_text(CONFIG + "audit: {}")
    return Checkout(folder, "small.yaml")


def at_a_terminal(checkout, *arguments):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    process = checkout.start(*arguments, output=theirs)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            shown += chunk
    process.wait()
    return shown.decode()


def test_a_terminal_gets_a_bar_and_the_verdict_and_a_file_the_rest(checkout):
    shown = at_a_terminal(checkout)
    assert "job/s" in shown and "cells agree" in shown and shown.count("\n") < 20
    log = shown.split("The full log is ")[1].strip()
    assert "Finished jobid" in (checkout.folder / log).read_text()
    runaway = "protocols={as_published: {abrupt: {drift: {slope: 1e12}}}}"
    assert "overflowed" in at_a_terminal(checkout, "--config", runaway, "figures_dir=other")


def test_ctrl_c_stops_a_simulation_that_would_take_hours(checkout):
    checkout.run()
    before = contents(checkout.folder / "paper_figures")
    process = checkout.start("--config", "repetitions=10000000")
    for line in process.stdout:
        if ": simulate " in line:
            break
    workers = psutil.Process(process.pid).children()
    os.killpg(process.pid, signal.SIGINT)
    output = process.communicate(timeout=60)[0]  # Ends only when the workers have, too.
    assert workers and process.returncode == 130
    assert "Interrupted" in output and "Traceback" not in output
    assert contents(checkout.folder / "paper_figures") == before
    assert "cells agree" in checkout.run()
